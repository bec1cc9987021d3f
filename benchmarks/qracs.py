"""Measure `certify` and `check` on (10,4)-QRACs, beside NumPy's evaluation of the same file.

    python benchmarks/qracs.py [--size L K]

It prints a Markdown table. NumPy loads the file, finds every matrix's eigenvalues and applies the
Born rule in floating point, which proves nothing. Memory is measured as in run.py.
"""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from numpy.typing import NDArray
from run import Cost, measure, table

IN_FLOATS = """
import sys, numpy as np
given = dict(np.load(sys.argv[1]))
effects = given["effects0"]
L, d, _ = effects.shape
signs = 1 - 2 * (np.arange(2**L)[:, None] >> np.arange(L)[::-1] & 1)
if "states" not in given and "kets" not in given:
    given["kets"] = np.linalg.eigh(np.tensordot(signs, effects, 1))[1][:, :, -1]
if "kets" in given:
    given["states"] = given["kets"][:, :, None] * given["kets"][:, None, :].conj()
np.linalg.eigvalsh(effects), np.linalg.eigvalsh(given["states"])
success = 0.5 + signs * (np.einsum("ixy,byx->bi", effects, given["states"]).real - 0.5)
print(success.mean(), success.min())
"""


def inputs(L: int, k: int) -> dict[str, dict[str, Any]]:
    """Random projective measurements, with random states of each kind and with none."""
    random, d = np.random.default_rng(0), 2**k

    def noise(*shape: int) -> NDArray[Any]:
        return random.normal(size=shape) + 1j * random.normal(size=shape)

    bases = np.linalg.qr(noise(L, d, d // 2))[0]
    measurements = {"effects0": bases @ bases.conj().swapaxes(1, 2)}
    kets, roots = noise(2**L, d), noise(2**L, d, d)
    kets /= np.linalg.norm(kets, axis=1, keepdims=True)
    roots /= np.linalg.norm(roots, axis=(1, 2), keepdims=True)
    return {
        "pure states": measurements | {"kets": kets},
        "states of full rank": measurements | {"states": roots @ roots.conj().swapaxes(1, 2)},
        "measurements alone": measurements,
    }


def row(name: str, fields: dict[str, Any], folder: Path) -> list[str]:
    given, certificate = folder / "given.npz", folder / f"{name}.json"
    np.savez(given, **fields)
    peer = measure("-c", IN_FLOATS, str(given))

    def cell(cost: Cost) -> str:
        return f"{cost.seconds:.1f} s ({cost.seconds / peer.seconds:.0f}×), {cost.megabytes:.0f} MB"

    commands = ("certify", str(given), "--out", str(certificate)), ("check", str(certificate))
    cells = [cell(measure("-m", "racproofs", *each, watch_memory=True)) for each in commands]
    return [name, f"{peer.seconds:.2f} s", *cells, f"{certificate.stat().st_size / 1e6:.1f} MB"]


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure certify and check on QRACs.")
    parser.add_argument("--size", nargs=2, type=int, default=(10, 4), metavar=("L", "K"))
    L, k = parser.parse_args().size
    with TemporaryDirectory() as folder:
        rows = (row(name, fields, Path(folder)) for name, fields in inputs(L, k).items())
        table([f"({L},{k})-QRAC", "NumPy, unproved", "`certify`", "`check`", "Certificate"], rows)


if __name__ == "__main__":
    main()
