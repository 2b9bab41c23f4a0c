//! Walks over a graph: what can be reached, Tarjan's strongly connected components, and a path to
//! show for a cycle.

/// Which nodes can be reached from `roots`, those included.
pub fn reached(successors: &[Vec<usize>], mut roots: Vec<usize>) -> Vec<bool> {
    let mut seen: Vec<bool> = vec![false; successors.len()];
    while let Some(node) = roots.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            roots.extend_from_slice(&successors[node]);
        }
    }
    seen
}

/// The components reachable from `roots`, each listed after every component that it can reach.
pub fn strong_components(successors: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const FINISHED: usize = usize::MAX;
    // A node's height on `open`, lowered to that of the lowest open node it reaches.
    let mut low: Vec<usize> = vec![UNSEEN; successors.len()];
    let mut open: Vec<usize> = Vec::new();
    let mut components: Vec<Vec<usize>> = Vec::new();
    for root in roots {
        if low[root] != UNSEEN {
            continue;
        }
        open.push(root);
        low[root] = open.len();
        let mut path: Vec<(usize, usize, usize)> = vec![(root, open.len(), 0)];
        while let Some((node, height, edge)) = path.last_mut() {
            match successors[*node].get(*edge) {
                Some(&next) if low[next] == UNSEEN => {
                    open.push(next);
                    low[next] = open.len();
                    path.push((next, open.len(), 0));
                }
                Some(&next) => {
                    low[*node] = low[*node].min(low[next]);
                    *edge += 1;
                }
                None => {
                    if low[*node] == *height {
                        let component: Vec<usize> = open.split_off(*height - 1);
                        for &member in &component {
                            low[member] = FINISHED;
                        }
                        components.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    components
}

/// The nodes on a shortest way from `from` to `to`, both included.
pub fn shortest_path(successors: &[Vec<usize>], from: usize, to: usize) -> Vec<usize> {
    let mut reached_from: Vec<Option<usize>> = vec![None; successors.len()];
    let mut queue: std::collections::VecDeque<usize> = [from].into();
    while let Some(node) = queue.pop_front() {
        for &next in &successors[node] {
            if next != from && reached_from[next].is_none() {
                reached_from[next] = Some(node);
                queue.push_back(next);
            }
        }
    }
    let mut path: Vec<usize> = std::iter::successors(Some(to), |&node| reached_from[node]).collect();
    path.reverse();
    path
}

/// The `names` along a path, for a message. The middle of a long one is left out.
pub fn path_text(names: &[&str]) -> String {
    const ENDS: usize = 6;
    match names.len().checked_sub(2 * ENDS) {
        Some(more @ 2..) => {
            format!("{} -> ({more} more) -> {}", names[..ENDS].join(" -> "), names[ENDS + more..].join(" -> "))
        }
        _ => names.join(" -> "),
    }
}
