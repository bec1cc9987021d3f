"""The oracles by name. Each reads a witness, computes exactly, and concludes a closed sentence."""

from racproofs.trusted.finite import classical, codes, decoders, hitting, linear, quantum, tree
from racproofs.trusted.logic.replay import Oracle

ORACLES: dict[str, Oracle] = {
    "code-chamfer": codes.code_chamfer,
    "code-layer": codes.code_layer,
    "code-hull": codes.code_hull,
    "chamfer-tree": tree.chamfer_tree,
    "hitting-tree": hitting.hitting_tree,
    "linear-chamfer": linear.linear_chamfer,
    "linear-hull": linear.linear_hull,
    "rac": classical.rac,
    "qrac": quantum.qrac,
    "decoder-average": decoders.best_average,
    "decoder-worst": decoders.best_worst,
}
