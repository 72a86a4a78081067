//! Cuts a lesson into the steps in which it is told.

use crate::game::ui::figures::{figure::Figure, unfolding::Solid};

#[derive(Debug, PartialEq)]
pub struct LessonStep<'a> {
    pub illustration: Option<Illustration>,
    pub paragraphs: Vec<&'a str>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Illustration {
    Figure(Figure),
    Unfolding(Solid),
}

/// A step is a paragraph, with any numbered list after it. It may begin with the name of a figure: `![drag]`.
pub fn steps(lesson: &str) -> Vec<LessonStep<'_>> {
    let mut steps: Vec<LessonStep> = Vec::new();
    for paragraph in lesson.lines() {
        let is_listed = paragraph.split_once(". ").is_some_and(|(number, _)| number.parse::<u8>().is_ok());
        match (steps.last_mut(), illustrated(paragraph)) {
            (Some(step), _) if is_listed => step.paragraphs.push(paragraph),
            (_, Some((illustration, text))) => {
                steps.push(LessonStep { illustration: Some(illustration), paragraphs: vec![text] });
            }
            (_, None) => steps.push(LessonStep { illustration: None, paragraphs: vec![paragraph] }),
        }
    }
    steps
}

/// A name that no figure has stays in the text.
fn illustrated(paragraph: &str) -> Option<(Illustration, &str)> {
    let (name, text) = paragraph.strip_prefix("![")?.split_once(']')?;
    let illustration = match name {
        "fold cube" => Illustration::Unfolding(Solid::Cube),
        "fold hypercube" => Illustration::Unfolding(Solid::Hypercube),
        _ => Illustration::Figure(Figure::named(name)?),
    };
    Some((illustration, text.trim_start()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        formats::Campaign,
        game::{
            input::Keymap,
            ui::{figures::figure::Gesture, widgets::device::Device},
        },
        session::Level,
    };

    #[test]
    fn a_list_stays_with_its_lead_and_an_unknown_figure_stays_text() {
        let drag = Some(Illustration::Figure(Figure::Gesture(Gesture::DragLayer)));
        let expected = [
            LessonStep { illustration: drag, paragraphs: vec!["Do this:", "1. One.", "2. Two."] },
            LessonStep { illustration: None, paragraphs: vec!["![cat] Done."] },
        ];
        assert_eq!(steps("![drag] Do this:\n1. One.\n2. Two.\n![cat] Done."), expected);
    }

    #[test]
    fn the_campaign_shows_every_gesture_and_names_no_figure_that_is_missing() {
        let keymap = Keymap::usual();
        let told =
            |level: &Level| [false, true].map(|is_touch| Device { keymap: &keymap, is_touch }.words(&level.lesson));
        let lessons: Vec<_> = Campaign::load(None).levels.iter().flat_map(|level| told(level)).collect();
        let all: Vec<_> = lessons.iter().flat_map(|lesson| steps(lesson)).collect();
        for paragraph in all.iter().flat_map(|step| &step.paragraphs) {
            assert!(!paragraph.contains("!["), "{paragraph}");
        }
        for gesture in Gesture::ALL {
            let shown = Some(Illustration::Figure(Figure::Gesture(gesture)));
            assert!(all.iter().any(|step| step.illustration == shown), "{gesture:?}");
        }
    }
}
