//! The unit of a hint.

use crate::puzzle::Twist;

#[derive(Clone, Debug)]
pub struct Step {
    pub twists: Vec<Twist>,
    /// What the twists achieve, as a sentence.
    pub sentence: String,
}
