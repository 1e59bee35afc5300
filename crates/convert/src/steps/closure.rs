//! What each symbol reaches by unit rules, without listing the pairs of the transitive closure.
//!
//! Symbols on a cycle reach the same rules, so the graph is condensed first. Components are then
//! searched from the sinks up, and a search stops at any component whose set is already known.

use super::Size;

/// Ids looked at, for each rule allowed, before the search gives up.
const WORK_PER_RULE: usize = 500;
/// Ids looked at, for each rule allowed, on sets that only speed up other searches.
const SHORTCUT_WORK_PER_RULE: usize = 4;

/// A non-terminal.
#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    /// The targets of its unit rules.
    pub(crate) links: Vec<usize>,
    /// Its other rules.
    pub(crate) endings: Vec<Ending>,
    pub(crate) wanted: bool,
}

/// A rule that is not a unit rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ending {
    /// The same for equal right sides, and less than the number of rules.
    pub(crate) right: usize,
    /// The rule's place in the grammar.
    pub(crate) rule: usize,
}

pub(crate) struct Closure {
    component: Vec<usize>,
    sets: Vec<Option<Vec<Ending>>>,
}

impl Closure {
    /// One rule for each right side that a wanted node has or reaches, in order of `right`.
    pub(crate) fn of(&self, node: usize) -> &[Ending] {
        let set = &self.sets[self.component[node]];
        set.as_deref().unwrap_or_default()
    }
}

/// `None` if the wanted nodes' sets together are larger than allowed.
pub(crate) fn close(
    nodes: &[Node],
    allowed: Size,
    length: impl Fn(&Ending) -> usize,
) -> Option<Closure> {
    let component = components(nodes);
    let condensed = condense(nodes, &component);
    let rights = nodes.iter().flat_map(|node| &node.endings);
    let rights = rights.map(|ending| ending.right + 1).max().unwrap_or(0);
    let mut search = Search {
        graph: &condensed,
        sets: vec![None; condensed.len()],
        visitor: vec![usize::MAX; condensed.len()],
        collector: vec![usize::MAX; rights],
        work: 0,
    };
    let mut size = Size::default();
    let mut shortcut_work = 0;
    for (id, group) in condensed.iter().enumerate() {
        let can_spare = shortcut_work < allowed.rules.saturating_mul(SHORTCUT_WORK_PER_RULE);
        if group.wanted > 0 {
            let set = search.collect(id);
            let symbols: usize = set.iter().map(&length).sum();
            size = size.plus(Size {
                rules: set.len().saturating_mul(group.wanted),
                symbols: symbols.saturating_mul(group.wanted),
            });
        } else if group.entries > 1 && can_spare {
            // Paths meet here, so several searches would cross the same ground.
            let before = search.work;
            search.collect(id);
            shortcut_work += search.work - before;
        }
        if size.exceeds(allowed) || search.work > allowed.rules.saturating_mul(WORK_PER_RULE) {
            return None;
        }
    }
    let sets = search.sets;
    Some(Closure { component, sets })
}

/// The nodes of one component, taken together.
#[derive(Clone, Default)]
struct Group {
    links: Vec<usize>,
    endings: Vec<Ending>,
    /// How many of its nodes are wanted.
    wanted: usize,
    /// How many links lead into it.
    entries: usize,
}

fn condense(nodes: &[Node], component: &[usize]) -> Vec<Group> {
    let count = component.iter().max().map_or(0, |last| last + 1);
    let mut groups = vec![Group::default(); count];
    for (node, &id) in nodes.iter().zip(component) {
        groups[id].endings.extend(&node.endings);
        groups[id].wanted += usize::from(node.wanted);
        let targets = node.links.iter().map(|&link| component[link]);
        for target in targets.filter(|&target| target != id) {
            groups[id].links.push(target);
            groups[target].entries += 1;
        }
    }
    groups
}

struct Search<'a> {
    graph: &'a [Group],
    sets: Vec<Option<Vec<Ending>>>,
    /// For each component, the last search that came to it.
    visitor: Vec<usize>,
    /// For each right side, the last search that took it.
    collector: Vec<usize>,
    work: usize,
}

impl Search<'_> {
    fn collect(&mut self, root: usize) -> &[Ending] {
        let mut found = Vec::new();
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            let (endings, links) = match &self.sets[id] {
                Some(set) => (set, &[][..]),
                None => (&self.graph[id].endings, &self.graph[id].links[..]),
            };
            self.work += 1 + endings.len() + links.len();
            let first_time = |mark: &mut usize| std::mem::replace(mark, root) != root;
            let is_new = |ending: &&Ending| first_time(&mut self.collector[ending.right]);
            found.extend(endings.iter().filter(is_new));
            let is_new = |link: &&usize| first_time(&mut self.visitor[**link]);
            pending.extend(links.iter().rev().filter(is_new));
        }
        found.sort();
        self.sets[root].insert(found)
    }
}

/// Each node's strongly connected component, numbered so that links never lead to a higher one.
///
/// This is Tarjan's algorithm, with its own stack.
fn components(nodes: &[Node]) -> Vec<usize> {
    const NONE: usize = usize::MAX;
    let mut component = vec![NONE; nodes.len()];
    let mut order = vec![NONE; nodes.len()];
    let mut lowest = vec![NONE; nodes.len()];
    let (mut seen, mut count) = (0, 0);
    let mut open = Vec::new();
    let mut path = Vec::new();
    for root in 0..nodes.len() {
        if order[root] == NONE {
            path.push((root, 0));
        }
        while let Some((node, done)) = path.pop() {
            if done == 0 {
                (order[node], lowest[node]) = (seen, seen);
                seen += 1;
                open.push(node);
            } else if let link = nodes[node].links[done - 1]
                && component[link] == NONE
            {
                lowest[node] = lowest[node].min(lowest[link]);
            }
            if let Some(&link) = nodes[node].links.get(done) {
                path.push((node, done + 1));
                if order[link] == NONE {
                    path.push((link, 0));
                }
            } else if lowest[node] == order[node] {
                while let Some(member) = open.pop_if(|member| order[*member] >= order[node]) {
                    component[member] = count;
                }
                count += 1;
            }
        }
    }
    component
}
