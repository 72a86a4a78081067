mod drills;
mod hints;
mod methods;
mod stages;
