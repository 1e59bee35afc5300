//! The perceptron that names a cell. `cargo xtask train` writes its weights.
//!
//! The file holds, for each unit of each layer in turn, a scale and a bias as little-endian `f32`
//! and then one signed byte for each input. The sums are of integers.

use std::array::from_fn;
use std::sync::LazyLock;

use wide::{i16x8, i32x4};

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
    from_fn(|layer| Layer::take(bytes, WIDTHS[layer], WIDTHS[layer + 1]))
});

/// The characters, in the order of the last layer's units.
pub fn alphabet() -> impl Iterator<Item = char> {
    (' '..='~').chain(BEYOND_ASCII)
}

/// The probability of each character of the [`alphabet`].
pub(crate) fn probabilities(window: &Window) -> [f32; CLASSES] {
    let [first, second, last] = &*LAYERS;
    let activate = |sum: f32| (sum * ONE).max(0.0) as i16;
    let first = first.apply::<{ WIDTHS[1] }>(window, f32::from(WHITE)).map(activate);
    let second = second.apply::<{ WIDTHS[2] }>(&first, ONE).map(activate);
    let scores = last.apply::<CLASSES>(&second, ONE);
    let best = scores.iter().copied().fold(f32::MIN, f32::max);
    let odds = scores.map(|score| exp(score - best));
    let total: f32 = odds.iter().sum();
    odds.map(|odds| odds / total)
}

/// Units that are summed together, in as many registers as every processor has to spare.
const BLOCK: usize = 32;

struct Layer {
    /// For each block of units and each pair of inputs, the two weights of each unit. They are
    /// widened, since processors multiply and add pairs of 16 bits in one instruction.
    weights: Vec<[i16x8; BLOCK / 4]>,
    scales_and_biases: Vec<(f32, f32)>,
}

impl Layer {
    fn take(bytes: &mut &[u8], inputs: usize, units: usize) -> Self {
        let (own, rest) = bytes.split_at(units * (8 + inputs));
        *bytes = rest;
        let units: Vec<&[u8]> = own.chunks(8 + inputs).collect();
        let float = |bytes: &[u8]| f32::from_le_bytes(from_fn(|i| bytes[i]));
        let mut weights = Vec::new();
        for block in units.chunks(BLOCK) {
            let weight = |unit: usize, input: usize| {
                block.get(unit).map_or(0, |bytes| i16::from(bytes[8 + input].cast_signed()))
            };
            weights.extend((0..inputs).step_by(2).map(|input| {
                from_fn(|four| i16x8::new(from_fn(|i| weight(4 * four + i / 2, input + i % 2))))
            }));
        }
        let scales_and_biases = units.iter().map(|it| (float(it), float(&it[4..]))).collect();
        Self { weights, scales_and_biases }
    }

    /// Most inputs are zero, and are skipped. `one` is what an input of 1 is as an integer.
    fn apply<const UNITS: usize>(&self, inputs: &[i16], one: f32) -> [f32; UNITS] {
        let pairs = inputs.as_chunks::<2>().0;
        let (mut active, mut count) = ([(0, i16x8::ZERO); WIDTHS[0] / 2], 0);
        for (index, &[a, b]) in pairs.iter().enumerate() {
            active[count] = (index, i16x8::new([a, b, a, b, a, b, a, b]));
            count += usize::from(a | b != 0);
        }
        let (mut out, per_one) = ([0.0; UNITS], 1.0 / one);
        let blocks = self.weights.chunks(pairs.len()).zip(self.scales_and_biases.chunks(BLOCK));
        for (out, (weights, units)) in out.chunks_mut(BLOCK).zip(blocks) {
            let mut sums = [i32x4::ZERO; BLOCK / 4];
            for &(index, pair) in &active[..count] {
                sums.iter_mut().zip(&weights[index]).for_each(|(sum, four)| *sum += four.dot(pair));
            }
            let sums = sums.map(i32x4::to_array);
            for ((out, &sum), (scale, bias)) in out.iter_mut().zip(sums.as_flattened()).zip(units) {
                *out = sum as f32 * per_one * scale + bias;
            }
        }
        out
    }
}

/// For `x` of at most 0. `f32::exp` differs between platforms.
fn exp(x: f32) -> f32 {
    (0..8).fold(1.0 + x.max(-30.0) / 256.0, |power, _| power * power)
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
