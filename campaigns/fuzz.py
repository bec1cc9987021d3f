"""Fuzz the certificate reader or the kernel with atheris.

    python -m campaigns.fuzz {reader,kernel} [--seconds N] [--seed N] [--keep FOLDER] [FILE ...]

libFuzzer reports the number of executions, and keeps a failing input in the folder. Given such
files, it runs just those.
"""

import argparse
import gzip
import sys
from collections.abc import Callable
from pathlib import Path
from random import Random

SEEDS = Path(__file__).resolve().parent / "seeds"
STEPS = 20
TEXTS = (
    b'{"format":1,"claim":{"kind":"lemma","id":"lemmas-a"},"proof":{"terms":[["variable",0,"bool"]'
    b'],"steps":[["assume",0],["discharge",[0],0],["generalise",0,1]],"conclusions":[2]}}',
    b'\xef\xbb\xbf [-0, true, null, {"a\\u00e9\\n": "\\ud83d\\ude00\xc3\xa9", "b": false}]\r\n',
    b"[" * 200 + b"]" * 200,
    b"9" * 1000,
    b'[1.5, 1e3, NaN, -Infinity, {"a": 1, "\\u0061": 2}]',
)


class Steered(Random):
    """Makes one choice with each of the fuzzer's bytes, and seeded ones once they run out."""

    def __init__(self, data: bytes) -> None:
        super().__init__(0)
        self._data = iter(data)

    def _byte(self) -> int:
        byte = next(self._data, None)
        return super().getrandbits(8) if byte is None else byte

    def random(self) -> float:
        return self._byte() / 256

    def getrandbits(self, k: int) -> int:
        return int.from_bytes(bytes(self._byte() for _ in range((k + 7) // 8))) % (1 << k)


def reader_target() -> tuple[Callable[[bytes], object], list[bytes]]:
    from campaigns.strict_json import compare

    texts = [*TEXTS, *(path.read_bytes() for path in sorted(SEEDS.glob("[cq]*.json")))]
    # Stored without compression, a text's bytes are still within the fuzzer's reach.
    return compare, texts + [gzip.compress(TEXTS[0], level, mtime=0) for level in (0, 9)]


def kernel_target() -> tuple[Callable[[bytes], object], list[bytes]]:
    from campaigns.derivations import Walk

    starts = [Random(seed).randbytes(1000) for seed in range(50)]
    return lambda data: Walk(Steered(data)).run(STEPS), starts


# For each target, the packages whose branches guide the fuzzer.
TARGETS = {
    "reader": (reader_target, ["racproofs", "campaigns"]),
    "kernel": (kernel_target, ["racproofs"]),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("files", nargs="*", metavar="FILE", help="run only these inputs")
    parser.add_argument("--seconds", type=int, default=120)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, default=Path("findings"), help="a folder for faults")
    options = parser.parse_intermixed_args()
    try:
        import atheris
    except ModuleNotFoundError:
        parser.error("fuzzing needs atheris: run `pip install '.[campaigns]'`")
    prepare, packages = TARGETS[options.target]
    with atheris.instrument_imports(include=packages):
        target, starts = prepare()
    # libFuzzer ends the process itself, so a temporary folder would never be removed.
    (options.keep / "starts").mkdir(parents=True, exist_ok=True)
    paths = [options.keep / "starts" / f"{options.target}-{n}" for n in range(len(starts))]
    for path, start in zip(paths, starts, strict=True):
        path.write_bytes(start)
    flags = [f"-max_total_time={options.seconds}", f"-seed={options.seed}", "-timeout=60"]
    flags += [f"-artifact_prefix={options.keep}/", "-max_len=2048", "-print_final_stats=1"]
    inputs = options.files or [f"-seed_inputs={','.join(map(str, paths))}"]
    atheris.Setup([sys.argv[0], *flags, *inputs], target)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
