//! The search for a certificate.
//!
//! Every goal is presumed to hold until it runs out of moves. Then the goals that leaned on it
//! try their next move. When nothing is left to try, the goals that stand support one another.

use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::certificate::{Certificate, Claim, Places};
use super::forms::Forms;
use super::moves::{Goal, Move, Moves, Reach};
use super::symbols::{Sampled, Symbols};
use crate::numbered::Alphabet;
use crate::sample::Layout;

/// Bounds the memory of a search, however large the grammars.
const MAX_WORK: usize = 30_000_000;

/// A round's fuel and rank, and its work beyond that for the grammars' size.
pub(crate) type Round = (u8, u8, usize);

/// Matching rule with rule, which is enough for a faithful conversion.
pub(crate) const MATCHING: &[Round] = &[(0, 0, 10_000)];
/// Splitting into cases and guessing lemmas, ever further afield. It takes milliseconds.
pub(crate) const EXPLORING: &[Round] =
    &[(0, 0, 20_000), (0, 1, 30_000), (1, 1, 150_000), (2, 1, 150_000), (4, 1, 50_000)];
/// The same for some tenths of a second.
pub(crate) const PERSISTING: &[Round] = &[
    (1, 1, 2_000_000),
    (2, 1, 3_000_000),
    (2, 2, 2_000_000),
    (3, 1, 3_000_000),
    (6, 1, 1_000_000),
];

/// A certificate that the grammars have the same non-empty words. It is yet to be checked.
pub(crate) fn search(
    sides: [Sampled; 2],
    alphabet: &Alphabet,
    layout: &Layout,
    rounds: &[Round],
) -> Option<Certificate> {
    let symbols = Symbols::new(sides.map(|side| side.grammar));
    let forms = Forms::new(&symbols, sides, layout)?;
    let [expected, actual] = symbols.starts();
    let mut moves = Moves::new(symbols, forms);
    let size = sides[0].grammar.size() + sides[1].grammar.size();
    let mut claims = Vec::new();
    let mut search = Search::new();
    for (form, within) in [(expected, actual), (actual, expected)] {
        let root = rounds.iter().find_map(|&(fuel, rank, work)| {
            moves.reach = Reach { fuel, rank };
            let limit = MAX_WORK.min(moves.forms.work + work + 400 * size);
            search.run(Goal { form, within, rank }, &mut moves, limit)
        })?;
        search.write(root, &moves, &mut claims);
    }
    Some(moves.symbols.certificate(alphabet, claims))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Unvisited,
    Plain,
    Bold,
    Failed,
}

struct Node {
    goal: Goal,
    state: State,
    fuel: u8,
    /// Whether it has a move, and none of that move's premises has failed since.
    is_settled: bool,
    /// The moves left in `Search::moves`. The first is the current one.
    moves: Range<u32>,
    /// The premises of the current move, in `Search::links`.
    premises: Range<u32>,
    /// The newest link that leads here.
    last_use: u32,
}

/// One goal leaning on another.
struct Link {
    user: u32,
    premise: u32,
    /// The next older link to the same premise.
    earlier: u32,
}

const NO_LINK: u32 = u32::MAX;

struct Search {
    places: FxHashMap<Goal, u32>,
    nodes: Vec<Node>,
    moves: Vec<Move>,
    links: Vec<Link>,
    pending: Vec<u32>,
    wanted: Vec<(Goal, u8)>,
}

impl Search {
    fn new() -> Self {
        Self {
            places: FxHashMap::with_capacity_and_hasher(112, FxBuildHasher),
            nodes: Vec::with_capacity(128),
            moves: Vec::with_capacity(256),
            links: Vec::with_capacity(256),
            pending: Vec::with_capacity(64),
            wanted: Vec::with_capacity(32),
        }
    }

    /// Searches afresh, and gives the goal's node if it stands within the limit on work.
    fn run(&mut self, goal: Goal, moves: &mut Moves, limit: usize) -> Option<u32> {
        self.places.clear();
        self.nodes.clear();
        self.moves.clear();
        self.links.clear();
        self.pending.clear();
        let root = self.request(goal, moves.reach.fuel);
        while let Some(place) = self.pending.pop() {
            let node = &self.nodes[place as usize];
            let is_open = !node.is_settled && node.state != State::Failed;
            if is_open && (place == root || self.users(place).next().is_some()) {
                self.settle(place, moves);
            }
            if self.nodes[root as usize].state == State::Failed || moves.forms.work > limit {
                return None;
            }
        }
        Some(root)
    }

    /// The node of a goal, queued if it needs work. A failed goal gets another try with more fuel.
    fn request(&mut self, goal: Goal, fuel: u8) -> u32 {
        let place = *self.places.entry(goal).or_insert(self.nodes.len() as u32);
        if place as usize == self.nodes.len() {
            self.nodes.push(Node {
                goal,
                state: State::Unvisited,
                fuel,
                is_settled: false,
                moves: 0..0,
                premises: 0..0,
                last_use: NO_LINK,
            });
        }
        let node = &mut self.nodes[place as usize];
        if matches!(node.state, State::Unvisited | State::Failed) {
            (node.state, node.fuel) = (State::Unvisited, node.fuel.max(fuel));
        }
        if !node.is_settled {
            self.pending.push(place);
        }
        place
    }

    fn has_failed(&self, &(goal, fuel): &(Goal, u8)) -> bool {
        let node = self.places.get(&goal).map(|&at| &self.nodes[at as usize]);
        node.is_some_and(|node| node.state == State::Failed && node.fuel >= fuel)
    }

    /// The settled nodes whose current move leans on this one.
    fn users(&self, place: u32) -> impl Iterator<Item = u32> {
        let link = |at: u32| Some((at, self.links.get(at as usize)?));
        let newest = link(self.nodes[place as usize].last_use);
        let uses = std::iter::successors(newest, move |(_, newer)| link(newer.earlier));
        uses.filter_map(|(at, link)| {
            let user = &self.nodes[link.user as usize];
            (user.is_settled && user.premises.contains(&at)).then_some(link.user)
        })
    }

    /// Gives the node its first move that has no failed premise, or fails it.
    fn settle(&mut self, place: u32, moves: &mut Moves) {
        loop {
            let node = &mut self.nodes[place as usize];
            if node.moves.is_empty() {
                let from = self.moves.len() as u32;
                match node.state {
                    State::Unvisited => moves.plain(node.goal, &mut self.moves),
                    State::Plain => moves.bold(node.goal, node.fuel, &mut self.moves),
                    State::Bold | State::Failed => return self.fail(place),
                }
                let was_new = node.state == State::Unvisited;
                node.state = if was_new { State::Plain } else { State::Bold };
                node.moves = from..self.moves.len() as u32;
                continue;
            }
            self.wanted.clear();
            let current = self.moves[node.moves.start as usize];
            moves.premises(node.goal, node.fuel, current, &mut self.wanted);
            if !self.wanted.iter().any(|wanted| self.has_failed(wanted)) {
                return self.lean(place);
            }
            self.nodes[place as usize].moves.start += 1;
        }
    }

    fn lean(&mut self, user: u32) {
        let from = self.links.len() as u32;
        self.nodes[user as usize].is_settled = true;
        for index in 0..self.wanted.len() {
            let (goal, fuel) = self.wanted[index];
            let premise = self.request(goal, fuel);
            let last_use = &mut self.nodes[premise as usize].last_use;
            let earlier = std::mem::replace(last_use, self.links.len() as u32);
            self.links.push(Link { user, premise, earlier });
        }
        self.nodes[user as usize].premises = from..self.links.len() as u32;
    }

    fn fail(&mut self, place: u32) {
        let users: Places = self.users(place).collect();
        let node = &mut self.nodes[place as usize];
        (node.state, node.last_use) = (State::Failed, NO_LINK);
        for user in users {
            self.nodes[user as usize].is_settled = false;
            self.pending.push(user);
        }
    }

    /// Adds the claims of the nodes that the root leans on.
    fn write(&self, root: u32, moves: &Moves, claims: &mut Vec<Claim>) {
        let first = claims.len();
        claims.reserve(self.nodes.len());
        let mut numbers = vec![None; self.nodes.len()];
        numbers[root as usize] = Some(first as u32);
        let mut order = Vec::with_capacity(self.nodes.len());
        order.push(root);
        while let Some(&place) = order.get(claims.len() - first) {
            let node = &self.nodes[place as usize];
            let premises = node.premises.clone().map(|link| {
                let premise = self.links[link as usize].premise;
                *numbers[premise as usize].get_or_insert_with(|| {
                    order.push(premise);
                    (first + order.len() - 1) as u32
                })
            });
            claims.push(Claim {
                premises: premises.collect(),
                form: Places::from_slice(moves.forms.symbols(node.goal.form)),
                within: node.goal.within,
                rank: node.goal.rank,
                reason: self.moves[node.moves.start as usize].reason(),
            });
        }
    }
}
