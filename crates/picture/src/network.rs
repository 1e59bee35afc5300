//! The perceptron that names a cell. `cargo xtask train` writes its weights.
//!
//! The file holds, for each unit of each layer in turn, a scale and a bias as little-endian `f32`
//! and then one signed byte for each input. The sums are of integers.

use std::array::from_fn;
use std::sync::LazyLock;

use wide::{f32x4, i16x8, i32x4};

use crate::page::UNKNOWN;
use crate::strip::{WHITE, Window};

const BEYOND_ASCII: [char; 22] = [
    'ε', 'λ', '→', '⇒', '∅', 'Σ', 'ă', 'â', 'î', 'ș', 'ț', '₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇',
    '₈', '₉', UNKNOWN,
];

/// The number of characters that are told apart.
pub const CLASSES: usize = 95 + BEYOND_ASCII.len();

/// The number of inputs, and then of units in each layer.
pub const WIDTHS: [usize; 4] = [size_of::<Window>() / 2, 256, 128, CLASSES];

/// What an activation of 1 is as an integer.
const ONE: f32 = 256.0;

static LAYERS: LazyLock<[Layer; 3]> = LazyLock::new(|| {
    let bytes = &mut include_bytes!("weights.bin").as_slice();
    let ones = [WHITE.into(), ONE, ONE];
    from_fn(|layer| Layer::take(bytes, WIDTHS[layer], WIDTHS[layer + 1], ones[layer]))
});

/// The characters, in the order of the last layer's units.
pub fn alphabet() -> impl Iterator<Item = char> {
    (' '..='~').chain(BEYOND_ASCII)
}

/// The probability of each character of the [`alphabet`].
pub(crate) fn probabilities(window: &Window) -> [f32; CLASSES] {
    let [first, second, last] = &*LAYERS;
    let first = activated::<{ WIDTHS[1] / 4 }>(first.apply(window));
    let second = activated::<{ WIDTHS[2] / 4 }>(second.apply(first.as_flattened()));
    let scores: [_; CLASSES.div_ceil(BLOCK) * FOURS] = last.apply(second.as_flattened());
    let scores = &scores[..CLASSES.div_ceil(4)];
    let best = scores.iter().fold(scores[0], |best, &four| best.fast_max(four));
    let best = f32x4::splat(best.to_array().into_iter().fold(f32::MIN, f32::max));
    let odds: [_; CLASSES.div_ceil(4)] = from_fn(|four| exp(scores[four] - best).to_array());
    let odds = &odds.as_flattened()[..CLASSES];
    let total: f32 = odds.iter().sum();
    from_fn(|class| odds[class] / total)
}

/// The inputs of the next layer.
fn activated<const N: usize>(sums: [f32x4; N]) -> [[i16; 4]; N] {
    let most = f32x4::splat(i16::MAX.into());
    let clamped = |sum: f32x4| (sum * ONE).fast_max(f32x4::ZERO).fast_min(most);
    from_fn(|four| clamped(sums[four]).fast_trunc_int().to_array().map(|it| it as i16))
}

/// Units that are summed together, in as many registers as every processor has to spare.
const BLOCK: usize = 32;
const FOURS: usize = BLOCK / 4;

struct Layer {
    blocks: Vec<Block>,
    /// The inverse of what an input of 1 is as an integer.
    per_one: f32,
}

struct Block {
    /// For each pair of inputs, the two weights of each unit. They are widened, since processors
    /// multiply and add pairs of 16 bits in one instruction.
    weights: Vec<[i16x8; FOURS]>,
    scales: [f32x4; FOURS],
    biases: [f32x4; FOURS],
}

impl Block {
    /// Units that the last block lacks get the lowest score there is.
    fn new(units: &[&[u8]]) -> Self {
        let weight = |unit: usize, input: usize| {
            units.get(unit).map_or(0, |bytes| i16::from(bytes[8 + input].cast_signed()))
        };
        let pair = |input: usize| {
            from_fn(|four| i16x8::new(from_fn(|i| weight(4 * four + i / 2, input + i % 2))))
        };
        let floats = |at: usize, lacking: f32| {
            let float = |bytes: &&[u8]| f32::from_le_bytes(from_fn(|i| bytes[at + i]));
            from_fn(|four| f32x4::new(from_fn(|i| units.get(4 * four + i).map_or(lacking, float))))
        };
        let weights = (0..units[0].len() - 8).step_by(2).map(pair).collect();
        Self { weights, scales: floats(0, 0.0), biases: floats(4, f32::MIN) }
    }
}

impl Layer {
    fn take(bytes: &mut &[u8], inputs: usize, units: usize, one: f32) -> Self {
        let (own, rest) = bytes.split_at(units * (8 + inputs));
        *bytes = rest;
        let units: Vec<&[u8]> = own.chunks(8 + inputs).collect();
        Self { blocks: units.chunks(BLOCK).map(Block::new).collect(), per_one: 1.0 / one }
    }

    /// The units' sums, by fours. Most inputs are zero, and are skipped.
    fn apply<const N: usize>(&self, inputs: &[i16]) -> [f32x4; N] {
        let pairs = inputs.as_chunks::<2>().0;
        let (mut active, mut count) = ([0_u8; 256], 0_u8);
        for (pair, index) in pairs.iter().zip(0..u8::MAX) {
            active[usize::from(count)] = index;
            count += u8::from(*pair != [0; 2]);
        }
        let mut out = [f32x4::ZERO; N];
        for (out, block) in out.as_chunks_mut::<FOURS>().0.iter_mut().zip(&self.blocks) {
            let (mut sums, weights) = ([i32x4::ZERO; FOURS], &block.weights[..pairs.len()]);
            for index in active[..usize::from(count)].iter().map(|&it| usize::from(it)) {
                let [a, b] = pairs[index];
                let pair = i16x8::new([a, b, a, b, a, b, a, b]);
                sums.iter_mut().zip(&weights[index]).for_each(|(sum, four)| *sum += four.dot(pair));
            }
            *out = from_fn(|i| {
                sums[i].round_float() * self.per_one * block.scales[i] + block.biases[i]
            });
        }
        out
    }
}

/// For `x` of at most 0. `f32::exp` differs between platforms.
fn exp(x: f32x4) -> f32x4 {
    (0..8).fold(x.fast_max(f32x4::splat(-30.0)) / 256.0 + 1.0, |power, _| power * power)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_weights_are_those_of_this_network() {
        let size: usize = WIDTHS.windows(2).map(|pair| (8 + pair[0]) * pair[1]).sum();
        assert_eq!(include_bytes!("weights.bin").len(), size);
        assert_eq!(alphabet().count(), CLASSES);
    }
}
