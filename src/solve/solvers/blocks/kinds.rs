//! The kinds of case of the last cell. Face turns lead from any case to all others of its kind, and to no other kind.
//!
//! A kind is the state of the face pieces, from whichever side, and how many edges and corners are not oriented.

use std::sync::LazyLock;

use super::last_cell::{ARRANGEMENTS, CORNERS, EDGES, FACES, Orientation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind(u16);

struct FaceClasses {
    /// By [`Orientation::face_state`].
    classes: Vec<u8>,
    /// How many states each class has.
    sizes: Vec<u8>,
}

static FACE_CLASSES: LazyLock<FaceClasses> = LazyLock::new(|| {
    let mut keys = Vec::new();
    let mut sizes = Vec::new();
    let class_of = |state| {
        let key = Orientation::with_face_state(state).key();
        if !keys.contains(&key) {
            keys.push(key);
            sizes.push(0);
        }
        let class = keys.iter().position(|&known| known == key).unwrap_or(0);
        sizes[class] += 1;
        class as u8
    };
    let classes = (0..ARRANGEMENTS << FACES).map(class_of).collect();
    FaceClasses { classes, sizes }
});

impl Kind {
    pub fn all() -> impl ExactSizeIterator<Item = Self> {
        (0..(FACE_CLASSES.sizes.len() * (EDGES + 1) * (CORNERS + 1)) as u16).map(Self)
    }

    pub fn of(case: &Orientation) -> Self {
        Self::new(case.face_state(), case.misoriented())
    }

    /// From an [`Orientation::face_state`], and how many pieces are [`Orientation::misoriented`].
    #[inline(always)]
    pub fn new(face_state: usize, [_, edges, corners]: [usize; 3]) -> Self {
        let class = usize::from(FACE_CLASSES.classes[face_state]);
        Self(((class * (EDGES + 1) + edges) * (CORNERS + 1) + corners) as u16)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn edges_and_corners(self) -> [usize; 2] {
        [self.index() / (CORNERS + 1) % (EDGES + 1), self.index() % (CORNERS + 1)]
    }

    /// How many cases it has.
    pub fn size(self) -> f64 {
        // Which pieces are not oriented, and which of its other stickers each has turned out.
        let ways = |pieces: usize, misoriented: usize, stickers: usize| -> f64 {
            (0..misoriented).map(|done| ((pieces - done) * stickers) as f64 / (done + 1) as f64).product()
        };
        let [edges, corners] = self.edges_and_corners();
        let faces = FACE_CLASSES.sizes[self.index() / (CORNERS + 1) / (EDGES + 1)];
        f64::from(faces) * ways(EDGES, edges, 2) * ways(CORNERS, corners, 3)
    }
}
