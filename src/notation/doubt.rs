//! Text that is read in one way although its writer may have meant another.

/// Its message says which reading was taken, and how to ask for the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Doubt {
    #[error("this word in brackets was skipped; if it is twists, put spaces between them")]
    WordSkipped,
    #[error("these letters in brackets were played as twists; if they are a name, put // before them")]
    LettersPlayed,
    #[error("these words were skipped, so what they ask for was not done; the inverse side is written ^(R U)")]
    InstructionSkipped,
    #[error("this name was skipped; if it stands for twists, write them out")]
    SequenceSkipped,
    #[error("this mark was skipped; what goes there needs a line such as Insert at *: R U")]
    UnfilledMark,
    #[error("a skeleton and the other twists here were played one after the other; give one of them alone")]
    SkeletonAndMore,
    #[error("the text before this colon was skipped as a label, although it has twists")]
    LabelWithTwists,
    #[error("the rest of this line was skipped as a comment, although it is twists")]
    CommentOfTwists,
    #[error("these brackets were read as a group; for NISS, write ^(R U) or give --niss")]
    GroupOrNiss,
    #[error("this slash was skipped; a slash commutator needs square brackets, as in [A/B]")]
    Slash,
    #[error("this was played as a rotation; to repeat twists, write (R U)3")]
    RotationOrRepeat,
    #[error("beside Rw, a small letter could be a wide turn too or the inner slice of old notation: write Rw or 2R")]
    WideOrSlice,
    #[error(
        "beside m, e or s, a capital could be the middle slice or all inner layers: give its layers, as in 3L or 2-4Lw"
    )]
    MiddleOrInner,
    #[error("a small letter was read as the inner slice alone, as in old notation; for a wide turn, write Rw")]
    SliceOrWide,
    #[error("M, E and S were read as all the inner layers, where the link may mean the middle one")]
    LinkSlices,
    #[error("this link plays towards its set-up, so the position at its start was taken")]
    LinkEndsAtSetup,
    #[error("there are no twists here, only labels, times or remarks")]
    NoTwists,
}

impl Doubt {
    /// Whether neither reading is far the likelier, so that only a stored text gets one.
    pub fn is_refused(self) -> bool {
        matches!(self, Self::WideOrSlice | Self::MiddleOrInner)
    }
}

/// The first doubt of each kind, and where it arose, in bytes.
#[derive(Default)]
pub struct Doubts(Vec<(Doubt, usize)>);

impl Doubts {
    pub fn raise(&mut self, doubt: Doubt, at: usize) {
        if self.0.iter().all(|&(known, _)| known != doubt) {
            self.0.push((doubt, at));
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Doubt, usize)> {
        self.0.iter().copied()
    }
}
