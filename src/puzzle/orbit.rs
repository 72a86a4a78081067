//! Sets of pieces that can take each other's places, and the ways in which they can lie.

use super::{
    bits::Bits,
    catalogue::Puzzle,
    cell::{Axis, Cell},
    colours::Colours,
    geometry::{Geometry, Piece},
    rotation::Rotation,
    twist::Twist,
};

/// One visible way for a piece of an orbit to lie: a place, and an order of the stickers there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pose(u8);

impl Pose {
    pub const fn from_index(index: usize) -> Self {
        Self(index as u8)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The colours of a piece, read in the order of a pose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(u16);

impl Label {
    fn new(colours: impl Iterator<Item = Cell>) -> Self {
        Self(colours.fold(0, |code, colour| code * 8 + colour.index() as u16))
    }

    /// For pieces that are told apart by something other than their colours.
    pub const fn numbered(number: usize) -> Self {
        Self(number as u16)
    }

    /// On how many stickers the two differ.
    pub fn differences(self, other: Self) -> usize {
        (0..4).filter(|sticker| (self.0 ^ other.0) >> (3 * sticker) & 7 != 0).count()
    }
}

#[derive(Debug)]
struct PoseData {
    place: Piece,
    /// Where the reference pose at its place stands among the orbit's.
    place_number: u8,
    cells: Vec<Cell>,
    /// One rotation that takes the first pose here.
    rotation: Rotation,
    layers: [u8; 4],
    /// Every pose at this place. The same index in two such lists is the same turn of the piece.
    siblings: Vec<Pose>,
    home_label: Label,
}

#[derive(Debug)]
pub struct Orbit {
    /// Where it stands among the puzzle's.
    number: usize,
    poses: Vec<PoseData>,
    /// One pose for each place.
    references: Vec<Pose>,
    rotated: Vec<Pose>,
    zero_coordinates: usize,
    puzzle: Puzzle,
}

impl Orbit {
    pub(super) fn all(geometry: &Geometry) -> Vec<Self> {
        let mut seen = vec![false; geometry.pieces().len()];
        let mut orbits = Vec::new();
        for piece in geometry.pieces() {
            if !seen[piece.index()] {
                let orbit = Self::new(geometry, orbits.len(), piece);
                for pose in &orbit.poses {
                    seen[pose.place.index()] = true;
                }
                orbits.push(orbit);
            }
        }
        orbits
    }

    fn new(geometry: &Geometry, number: usize, first: Piece) -> Self {
        let puzzle = geometry.puzzle();
        let mut poses: Vec<PoseData> = Vec::new();
        let mut pose_of = Vec::new();
        let mut places = 0;
        for rotation in puzzle.rotations() {
            let place = geometry.rotated(first, rotation);
            let cells: Vec<_> = geometry.cells(first).map(|cell| rotation.cell(cell)).collect();
            let known = poses.iter().position(|pose| pose.place == place && pose.cells == cells);
            pose_of.push(Pose(known.unwrap_or(poses.len()) as u8));
            if known.is_none() {
                let layers = Axis::ALL.map(|axis| geometry.depth(place, axis.positive()) as u8);
                let home_label = Label::new(cells.iter().copied());
                let neighbour = poses.iter().find(|pose| pose.place == place).map(|pose| pose.place_number);
                let place_number = neighbour.unwrap_or(places);
                places += u8::from(neighbour.is_none());
                poses.push(PoseData { place, place_number, cells, rotation, layers, siblings: Vec::new(), home_label });
            }
        }
        let spins: Vec<_> = poses.iter().filter(|pose| pose.place == first).map(|pose| pose.rotation).collect();
        for pose in &mut poses {
            pose.siblings = spins.iter().map(|&spin| pose_of[(pose.rotation * spin).index()]).collect();
        }
        let references = poses.iter().filter(|pose| pose.siblings.iter().min() == pose.siblings.first());
        let rotated = puzzle.rotations().flat_map(|turn| poses.iter().map(move |pose| turn * pose.rotation));
        Self {
            number,
            references: references.map(|pose| pose.siblings[0]).collect(),
            rotated: rotated.map(|rotation| pose_of[rotation.index()]).collect(),
            zero_coordinates: geometry.point(first)[..puzzle.dimensions()].iter().filter(|&&x| x == 0).count(),
            puzzle,
            poses,
        }
    }

    /// Where it stands in [`Geometry::orbits`].
    pub fn number(&self) -> usize {
        self.number
    }

    pub fn poses(&self) -> impl ExactSizeIterator<Item = Pose> + Clone + use<> {
        (0..self.poses.len() as u8).map(Pose)
    }

    /// One pose for each place.
    pub fn references(&self) -> &[Pose] {
        &self.references
    }

    pub fn place(&self, pose: Pose) -> Piece {
        self.poses[pose.index()].place
    }

    /// Where its place stands among those of [`Self::references`].
    pub fn place_number(&self, pose: Pose) -> usize {
        self.poses[pose.index()].place_number.into()
    }

    /// The numbers of the places of `poses`.
    pub fn places(&self, poses: Bits) -> Bits {
        poses.iter().map(|pose| self.poses[pose].place_number.into()).collect()
    }

    pub fn cells(&self, pose: Pose) -> &[Cell] {
        &self.poses[pose.index()].cells
    }

    /// A rotation that takes the orbit's first pose to `pose`.
    pub fn rotation(&self, pose: Pose) -> Rotation {
        self.poses[pose.index()].rotation
    }

    /// The layer on each axis, counted from its positive end.
    pub fn layers(&self, pose: Pose) -> [u8; 4] {
        self.poses[pose.index()].layers
    }

    /// Every pose at the place of `pose`, itself first. When one pose moves to another, so do their siblings, in order.
    pub fn siblings(&self, pose: Pose) -> &[Pose] {
        &self.poses[pose.index()].siblings
    }

    /// The sibling number `spin` of each of `poses`.
    pub fn spun(&self, poses: Bits, spin: usize) -> Bits {
        poses.iter().map(|pose| self.poses[pose].siblings[spin].index()).collect()
    }

    pub fn rotated(&self, pose: Pose, rotation: Rotation) -> Pose {
        self.rotated[rotation.index() * self.poses.len() + pose.index()]
    }

    pub fn twisted(&self, pose: Pose, twist: Twist) -> Pose {
        let layer = self.layers(pose)[twist.axis().index()];
        if twist.layers().contains(layer.into()) { self.rotated(pose, twist.rotation()) } else { pose }
    }

    pub fn after(&self, pose: Pose, twists: &[Twist]) -> Pose {
        twists.iter().fold(pose, |pose, &twist| self.twisted(pose, twist))
    }

    /// What `pose` reads on the solved puzzle.
    pub fn home_label(&self, pose: Pose) -> Label {
        self.poses[pose.index()].home_label
    }

    /// What `pose` reads on `colours`.
    pub fn label(&self, pose: Pose, colours: &Colours) -> Label {
        Label::new(self.cells(pose).iter().map(|&cell| colours.at(self.place(pose), cell)))
    }

    /// The pose in which the piece that lies in `pose` belongs. Of look-alikes, the first.
    pub fn home(&self, pose: Pose, colours: &Colours) -> Option<Pose> {
        let label = self.label(pose, colours);
        self.poses().find(|&home| self.home_label(home) == label)
    }

    pub fn stickers_per_piece(&self) -> usize {
        self.poses[0].cells.len()
    }

    /// On how many axes these pieces lie in the middle layer.
    pub fn zero_coordinates(&self) -> usize {
        self.zero_coordinates
    }

    /// Whether these are the middles of the cells, which never move relative to each other.
    pub fn is_core(&self) -> bool {
        self.zero_coordinates == self.puzzle.dimensions() - 1
    }

    /// Whether the puzzle with three layers has these pieces too: the corners, and the middle of each edge, face and cell.
    pub fn is_in_reduced_puzzle(&self) -> bool {
        self.stickers_per_piece() + self.zero_coordinates == self.puzzle.dimensions()
    }

    pub fn has_look_alikes(&self) -> bool {
        self.poses[1..].iter().any(|pose| pose.home_label == self.poses[0].home_label)
    }

    /// What players call one of these pieces.
    pub fn noun(&self) -> &'static str {
        self.puzzle.piece_noun(self.stickers_per_piece())
    }
}
