//! The marks in a skeleton, which say where insertions go.

/// No skeleton has as many. Beyond them, marks are only separators and timestamps.
const MOST_MARKS: usize = 256;

#[derive(Default)]
pub struct Marks<'a> {
    /// Those that are not filled yet, as slices of the text, each with how many twists come before it.
    pub places: Vec<(&'a str, usize)>,
    pub insertions: usize,
}

impl<'a> Marks<'a> {
    /// Says whether there was room.
    pub fn add(&mut self, mark: &'a str, twists_before: usize) -> bool {
        let has_room = self.places.len() < MOST_MARKS;
        if has_room {
            self.places.push((mark, twists_before));
        }
        has_room
    }

    /// Takes the only such mark, and moves the later ones on by `length` twists.
    pub fn fill(&mut self, mark: &str, length: usize) -> Result<usize, &'static str> {
        let mut matches = (0..self.places.len()).filter(|&index| self.places[index].0 == mark);
        let index = matches.next().ok_or("no such mark stands before it, outside brackets and on the normal side")?;
        if matches.next().is_some() {
            return Err("its mark stands in more than one place");
        }
        let (_, place) = self.places.remove(index);
        for (_, later) in &mut self.places[index..] {
            *later += length;
        }
        Ok(place)
    }
}

/// The mark that `text` starts with: `*`, `**`, `+`, `@`, `@1` and the like.
pub fn mark(text: &str) -> Option<&str> {
    let signs = text.bytes().take(3).take_while(|byte| b"*+@".contains(byte)).count();
    let digits = text[signs..].bytes().take(2).take_while(u8::is_ascii_digit).count();
    (signs > 0).then(|| &text[..signs + digits])
}
