//! Packs a phase's coordinates into one number, and works out what twists do to it.
//!
//! Each place has a few bits that say which token it holds. No such field crosses a byte, so a table for each byte
//! gives its share of every child, and of every child's hash key. The shares are combined by XOR.

use rand::{Rng, SeedableRng, rngs::ChaCha8Rng};
use rustc_hash::FxHashMap;

use super::{
    coordinate::{Coordinate, SpotToken, Token},
    cubies::{CubieModel, Cubies},
};
use crate::puzzle::{Piece, Twist};

pub type Code = u128;

/// Keys are added up this many at a time.
const LANES: usize = 4;
/// Room for the keys of the 2x2x2x2's 92 twists, and one of the code itself.
pub const MOST_KEYS: usize = 96;

pub type Keys = [[u64; LANES]; MOST_KEYS / LANES];

pub struct Encoding {
    /// How many bytes a code has, and how many of them, from the first, are the projection's.
    pub bytes: usize,
    pub projection_bytes: usize,
    pub solved: Code,
    coordinates: Vec<Coordinate>,
    /// By a coordinate's number and a token.
    bits: FxHashMap<(usize, Token), Code>,
    /// For pieces that have tokens of their own: the number of each, and its bits in each spot.
    by_spot: Vec<(usize, Box<[Code; 256]>)>,
    /// By byte, value and twist.
    children: Vec<Code>,
    twists: usize,
    keys: Vec<[u64; LANES]>,
    key_blocks: usize,
}

/// The bits of one place.
struct Field {
    coordinate: usize,
    shift: usize,
    width: usize,
    /// What each value stands for.
    tokens: Vec<Option<Token>>,
}

impl Encoding {
    /// The first `projection` coordinates fill bytes of their own.
    pub fn new(model: &CubieModel, coordinates: Vec<Coordinate>, projection: usize, twists: &[Twist]) -> Self {
        let mut fields = Vec::new();
        let mut end = 0_usize;
        let mut projection_bytes = 0;
        for (number, coordinate) in coordinates.iter().enumerate() {
            for tokens in values_by_place(model, coordinate, twists) {
                let width = tokens.len().next_power_of_two().ilog2() as usize;
                let shift = if end % 8 + width > 8 { end.next_multiple_of(8) } else { end };
                fields.push(Field { coordinate: number, shift, width, tokens });
                end = shift + width;
            }
            if number + 1 == projection {
                projection_bytes = end.div_ceil(8);
                end = 8 * projection_bytes;
            }
        }
        assert!(end <= Code::BITS as usize && twists.len() < MOST_KEYS, "the phase is too large");

        let mut bits = FxHashMap::default();
        for field in &fields {
            let values = (0..).zip(&field.tokens);
            bits.extend(
                values
                    .filter_map(|(value, &token): (Code, _)| Some(((field.coordinate, token?), value << field.shift))),
            );
        }
        let mut encoding = Self {
            bytes: end.div_ceil(8),
            projection_bytes,
            solved: 0,
            coordinates,
            bits,
            by_spot: Vec::new(),
            children: Vec::new(),
            twists: twists.len(),
            keys: Vec::new(),
            key_blocks: (twists.len() + 1).div_ceil(LANES),
        };
        encoding.fill_spots(model);
        encoding.fill_rows(model, &fields, twists);
        encoding.solved = encoding.encode(model, &model.solved());
        encoding
    }

    fn fill_spots(&mut self, model: &CubieModel) {
        let mut by_spot = std::collections::BTreeMap::new();
        for (number, coordinate) in self.coordinates.iter().enumerate() {
            for SpotToken { piece, spot, token } in coordinate.by_spot(model) {
                by_spot.entry(piece).or_insert_with(|| Box::new([0; 256]))[usize::from(spot)] ^=
                    self.bits_of(number, token);
            }
        }
        self.by_spot = by_spot.into_iter().collect();
    }

    fn fill_rows(&mut self, model: &CubieModel, fields: &[Field], twists: &[Twist]) {
        let mut random = ChaCha8Rng::seed_from_u64(0);
        let tokens =
            fields.iter().flat_map(|field| field.tokens.iter().flatten().map(|&token| (field.coordinate, token)));
        let key_of: FxHashMap<_, _> = tokens.map(|token| (token, random.next_u64())).collect();
        let mut children = vec![0; 256 * self.bytes * twists.len()];
        let mut keys = vec![[0; LANES]; 256 * self.bytes * self.key_blocks + MOST_KEYS / LANES];
        // A field of no bits never changes.
        for &Field { coordinate, shift, width, ref tokens } in fields.iter().filter(|field| field.width > 0) {
            for (value, token) in tokens.iter().enumerate().filter_map(|(value, &token)| Some((value, token?))) {
                let images: Vec<_> =
                    twists.iter().map(|&twist| self.coordinates[coordinate].twisted(model, token, twist)).collect();
                let image_bits: Vec<_> = images.iter().map(|&image| self.bits_of(coordinate, image)).collect();
                let image_keys: Vec<_> =
                    [token].iter().chain(&images).map(|&image| key_of[&(coordinate, image)]).collect();
                for byte in (0..256).filter(|byte| byte >> (shift % 8) & ((1 << width) - 1) == value) {
                    let row = 256 * (shift / 8) + byte;
                    for (sum, bits) in children[row * twists.len()..].iter_mut().zip(&image_bits) {
                        *sum ^= bits;
                    }
                    let sums = keys[row * self.key_blocks..].as_flattened_mut();
                    for (sum, key) in sums.iter_mut().zip(&image_keys) {
                        *sum ^= key;
                    }
                }
            }
        }
        self.children = children;
        self.keys = keys;
    }

    /// A token that the phase does not follow has none.
    fn bits_of(&self, coordinate: usize, token: Token) -> Code {
        self.bits.get(&(coordinate, token)).copied().unwrap_or(0)
    }

    /// The bits of the fields that are chosen by their coordinate's number and their place.
    pub fn bits_where(&self, is_chosen: impl Fn(usize, Option<Piece>) -> bool) -> Code {
        self.bits
            .iter()
            .filter(|((coordinate, token), _)| is_chosen(*coordinate, token.holder()))
            .fold(0, |all, (_, bits)| all | bits)
    }

    /// The earlier phases must be done.
    #[inline]
    pub fn encode(&self, model: &CubieModel, position: &Cubies) -> Code {
        let mut code = self.by_spot.iter().fold(0, |code, (piece, bits)| code ^ bits[usize::from(position.0[*piece])]);
        for (number, coordinate) in self.coordinates.iter().enumerate() {
            if matches!(coordinate, Coordinate::Partners { .. } | Coordinate::Parity(_)) {
                code = coordinate
                    .joint_tokens(model, position)
                    .into_iter()
                    .fold(code, |code, token| code ^ self.bits_of(number, token));
            }
        }
        code
    }

    #[inline(always)]
    fn rows(code: Code, bytes: usize) -> impl Iterator<Item = usize> {
        let values = code.to_le_bytes();
        (0..bytes.min(values.len())).map(move |byte| 256 * byte + usize::from(values[byte]))
    }

    #[inline(always)]
    pub fn child(&self, code: Code, twist: u8) -> Code {
        Self::rows(code, self.bytes).fold(0, |child, row| child ^ self.children[row * self.twists + usize::from(twist)])
    }

    /// The hash of the first `bytes` of `code`.
    #[inline(always)]
    pub fn key(&self, code: Code, bytes: usize) -> u64 {
        Self::rows(code, bytes).fold(0, |key, row| key ^ self.keys[row * self.key_blocks][0])
    }

    /// The same for the child of each twist.
    #[inline(always)]
    pub fn child_keys<'a>(&self, code: Code, bytes: usize, keys: &'a mut Keys) -> &'a [u64] {
        match self.key_blocks {
            0..=3 => self.add_keys::<3>(code, bytes, keys),
            4 | 5 => self.add_keys::<5>(code, bytes, keys),
            6..=8 => self.add_keys::<8>(code, bytes, keys),
            9..=12 => self.add_keys::<12>(code, bytes, keys),
            _ => self.add_keys::<{ MOST_KEYS / LANES }>(code, bytes, keys),
        }
        &keys.as_flattened()[1..]
    }

    /// With a length that is known when compiling, the sums stay in registers. It may read on into the next row.
    #[inline(always)]
    fn add_keys<const BLOCKS: usize>(&self, code: Code, bytes: usize, keys: &mut Keys) {
        let mut sums = [[0; LANES]; BLOCKS];
        for row in Self::rows(code, bytes) {
            let row = &self.keys[row * self.key_blocks..][..BLOCKS];
            for (sum, key) in sums.as_flattened_mut().iter_mut().zip(row.as_flattened()) {
                *sum ^= key;
            }
        }
        keys[..BLOCKS].copy_from_slice(&sums);
    }
}

/// For each place that the coordinate's tokens can reach: what it may hold.
fn values_by_place(model: &CubieModel, coordinate: &Coordinate, twists: &[Twist]) -> Vec<Vec<Option<Token>>> {
    let mut tokens = coordinate.solved_tokens();
    let count = tokens.len();
    let mut done = 0;
    while let Some(&token) = tokens.get(done) {
        for moved in twists.iter().map(|&twist| coordinate.twisted(model, token, twist)) {
            if !tokens.contains(&moved) {
                tokens.push(moved);
            }
        }
        done += 1;
    }
    tokens.sort_by_key(|token| token.holder());
    let places = || tokens.chunk_by(|a, b| a.holder() == b.holder());
    let may_be_empty = places().count() > count;
    places()
        .map(|tokens| may_be_empty.then_some(None).into_iter().chain(tokens.iter().copied().map(Some)).collect())
        .collect()
}
