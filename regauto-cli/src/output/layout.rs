//! Where the boxes and arrows of a picture go: in layers from left to right, by the `dagre` crate.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

/// A place, or a width and a height.
pub(super) type Point = (f64, f64);

/// An arrow between two different boxes, and the size of its label.
pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: Point,
}

/// The way of an arrow.
pub(super) struct Route {
    /// The points that it passes between its two boxes.
    pub bends: Vec<Point>,
    /// The middle of its label.
    pub label: Point,
}

/// The middle of each box, and the route of each arrow. Cycles are cut by a search from the earliest boxes.
pub(super) fn lay_out(boxes: &[Point], arrows: &[Arrow]) -> (Vec<Point>, Vec<Route>) {
    let mut graph: Graph<NodeLabel, EdgeLabel> =
        Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for (number, &(width, height)) in boxes.iter().enumerate() {
        graph.set_node(number.to_string(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    for &Arrow { from, to, label: (width, height) } in arrows {
        let label: EdgeLabel = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        graph.set_edge(from.to_string(), to.to_string(), Some(label), None);
    }
    let options: LayoutOptions =
        LayoutOptions { rankdir: RankDir::LR, nodesep: 28.0, edgesep: 10.0, ranksep: 56.0, ..LayoutOptions::default() };
    dagre::layout(&mut graph, Some(options));

    let middle =
        |number: usize| graph.node(&number.to_string()).and_then(|node| node.x.zip(node.y)).unwrap_or_default();
    let route = |arrow: &Arrow| {
        let edge: Option<&EdgeLabel> = graph.edge(&arrow.from.to_string(), &arrow.to.to_string(), None);
        let points: Vec<Point> = edge.iter().flat_map(|edge| &edge.points).map(|point| (point.x, point.y)).collect();
        let bends: Vec<Point> = points.get(1..points.len().saturating_sub(1)).unwrap_or_default().to_vec();
        Route { label: edge.and_then(|edge| edge.x.zip(edge.y)).or(bends.first().copied()).unwrap_or_default(), bends }
    };
    ((0..boxes.len()).map(middle).collect(), arrows.iter().map(route).collect())
}
