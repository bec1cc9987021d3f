"""Tries mutants against tests. The tests are collected once, and each trial is a fork.

A mutant exists only in its fork's memory: no file is changed.
"""

import gc
import os
import pickle
import re
import resource
import signal
import sys
from collections import Counter
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any, Literal, NamedTuple

import pytest
from coverage import Coverage

from campaigns.mutate_sources import Mutant

MEMORY = 3 * 2**30
SLOWEST_TEST = 1  # CPU seconds while it is traced; a slower test is left out
TIME_OUT = 5  # CPU seconds for one test of a mutant
DEADLOCK = 300  # seconds on the clock for one test
PYTEST = ["-qq", "-m", "not slow", "-p", "no:cacheprovider", "--tb=no", "--disable-warnings"]
CACHED = type(cache(int))

Send = Callable[[Any], None]


class Trial(NamedTuple):
    outcome: Literal["killed", "timed out", "surviving"]
    test: str = ""


def forked(task: Callable[[Send], object]) -> tuple[list[Any], int]:
    """Run the task in a silent child with capped memory, for what it sends and its exit code."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            for stream in (1, 2):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
            with open(writing, "wb") as pipe:

                def send(message: object) -> None:
                    pickle.dump(message, pipe)
                    pipe.flush()

                task(send)
            os._exit(0)
        finally:
            os._exit(1)
    os.close(writing)
    messages = []
    with open(reading, "rb") as received, suppress(EOFError):
        while True:
            messages.append(pickle.load(received))
    return messages, os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def cpu_seconds() -> float:
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


class Survey:
    """A plugin that notes which tests pass, and stops those that are too slow to be of use."""

    def __init__(self) -> None:
        self.unusable: set[str] = set()

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self) -> Generator[None, object, object]:
        signal.signal(signal.SIGPROF, lambda *_: pytest.skip("too slow"))
        signal.setitimer(signal.ITIMER_PROF, SLOWEST_TEST)
        try:
            return (yield)
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if not report.passed:
            self.unusable.add(report.nodeid)


class FirstFailure:
    """A plugin that names each test as it starts, and ends the process at the first failure."""

    def __init__(self, send: Send) -> None:
        self.send = send

    def pytest_runtest_logstart(self, nodeid: str) -> None:
        self.send(nodeid)
        signal.setitimer(signal.ITIMER_PROF, TIME_OUT)
        signal.alarm(DEADLOCK)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            os._exit(1)


class Bench:
    """The collected tests, with the cost of each and the lines of the folder that it runs."""

    def __init__(self, session: pytest.Session, folder: Path, allowance: float) -> None:
        self.config, self.folder, self.allowance = session.config, folder, allowance
        self.items = {item.nodeid: item for item in session.items}
        self.functions: dict[tuple[str, str], FunctionType] = {}
        self.caches = []
        for each in gc.get_objects():
            if type(each) is FunctionType:
                self.functions[each.__code__.co_filename, each.__code__.co_qualname] = each
            elif type(each) is CACHED:
                each.cache_clear()  # or an answer from before the mutant could hide it
                code = getattr(each.__wrapped__, "__code__", None)
                if code and Path(code.co_filename).is_relative_to(folder):
                    self.caches.append(each)
        gc.freeze()  # or each fork would copy the heap at its first collection
        surveyed, _ = forked(self._survey)
        if not surveyed:
            raise SystemExit("The tests crash without any mutant.")
        self.costs: dict[str, float] = surveyed[0]
        self.covering: dict[str, dict[int, list[str]]] = surveyed[1]
        self.kills: Counter[tuple[Path, object, str]] = Counter()
        self._control = cache(lambda run, test: self._run(run, None, [test]))

    def _survey(self, send: Send) -> None:
        self.config.pluginmanager.register(survey := Survey())
        coverage = Coverage(data_file=None, config_file=False, include=f"{self.folder}/*")
        coverage.set_option("run:core", "ctrace")  # not every core keeps contexts apart
        coverage.start()
        costs, items = {}, list(self.items.values())
        for item, following in zip(items, [*items[1:], None], strict=True):
            for each in self.caches:
                each.cache_clear()  # or only its first caller would seem to reach a cached function
            coverage.switch_context(item.nodeid)
            start = cpu_seconds()
            self.config.hook.pytest_runtest_protocol(item=item, nextitem=following)
            costs[item.nodeid] = cpu_seconds() - start
        coverage.stop()
        lines = coverage.get_data()
        send({test: cost for test, cost in costs.items() if test not in survey.unusable})
        send({file: lines.contexts_by_lineno(file) for file in lines.measured_files()})

    def judge(self, mutant: Mutant, hint: str) -> Trial:
        """A failure counts only if that test, run alone, passes without the mutant."""
        tests = list(self._likeliest(mutant, hint))
        run = self._in_place if mutant.in_function else self._afresh
        while tests:
            trial = self._run(run, mutant, tests)
            if trial.outcome == "surviving":
                break
            # What earlier tests left behind must not be taken for the mutant's doing.
            alone = trial if trial.test == tests[0] else self._run(run, mutant, [trial.test])
            if (
                alone.outcome != "surviving"
                and self._control(run, trial.test).outcome == "surviving"
            ):
                self.kills.update((mutant.path, near, trial.test) for near in _places(mutant))
                return alone
            tests.remove(trial.test)
        return Trial("surviving")

    def _likeliest(self, mutant: Mutant, hint: str) -> Iterator[str]:
        """First the tests that killed this mutant or one near it, or name it; then the cheapest."""

        def rank(test: str) -> tuple[object, ...]:
            nearby = [-self.kills[mutant.path, near, test] for near in _places(mutant)]
            return test != hint, *nearby, mutant.scope not in test, self.costs[test]

        spent = 0.0
        for test in sorted(self._reaching(mutant) & self.costs.keys(), key=rank):
            if spent < self.allowance:
                yield test
            spent += self.costs[test]

    def _reaching(self, mutant: Mutant) -> set[str]:
        if mutant.in_function:
            lines = self.covering.get(str(mutant.path), {})
            span = range(mutant.node.lineno, (mutant.node.end_lineno or 0) + 1)
            return {test for line in span for test in lines.get(line, ())}
        # A constant is reached by the lines that name it, and by the tests that do.
        name = re.compile("|".join(mutant.scope.split(", ")))
        return {test for test in self.items if name.search(test)} | {
            test
            for file, lines in self.covering.items()
            for number, line in enumerate(Path(file).read_text(encoding="utf-8").split("\n"), 1)
            if name.search(line)
            for test in lines.get(number, ())
        }

    def _run(self, run: Callable[..., None], mutant: Mutant | None, tests: Sequence[str]) -> Trial:
        started, code = forked(partial(run, mutant, tests))
        if code == 0:
            return Trial("surviving")
        if not started:
            raise SystemExit(f"The tests could not start for {mutant and mutant.key}")
        late = -code in (signal.SIGPROF, signal.SIGALRM)
        return Trial("timed out" if late else "killed", started[-1])

    def _in_place(self, mutant: Mutant | None, tests: Sequence[str], send: Send) -> None:
        if mutant:
            module = compile(mutant.source(), mutant.path, "exec", dont_inherit=True)
            code = next(each for each in _nested(module) if each.co_qualname == mutant.scope)
            self.functions[str(mutant.path), mutant.scope].__code__ = code
        self.config.pluginmanager.register(FirstFailure(send))
        items = [self.items[test] for test in tests]
        for item, following in zip(items, [*items[1:], None], strict=True):
            self.config.hook.pytest_runtest_protocol(item=item, nextitem=following)

    def _afresh(self, mutant: Mutant | None, tests: Sequence[str], send: Send) -> None:
        """A constant's value spreads at import, so the project is imported anew for its mutant."""
        root, original = self.config.rootpath, SourceFileLoader.get_code
        for name, module in list(sys.modules.items()):
            file = Path(getattr(module, "__file__", None) or os.sep)
            is_ours = file.is_relative_to(root) and "site-packages" not in file.parts
            if is_ours or name.partition(".")[0] == "tests":
                del sys.modules[name]

        def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
            if mutant is None or Path(loader.path) != mutant.path:
                return original(loader, name)
            return compile(mutant.source(), mutant.path, "exec", dont_inherit=True)

        pytest.MonkeyPatch().setattr(SourceFileLoader, "get_code", get_code)
        temporary = f"--basetemp={self.config.option.basetemp}"
        for batch in filter(None, (tests[:1], tests[1:])):  # the first is often enough
            send(batch[0])  # the mutant may already break the import
            paths = [str(root / test) for test in batch]
            if pytest.main([*PYTEST, temporary, *paths], [FirstFailure(send)]):
                os._exit(1)


def _places(mutant: Mutant) -> tuple[object, ...]:
    return mutant.node.lineno, mutant.scope


def _nested(code: CodeType) -> Iterator[CodeType]:
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield inner
            yield from _nested(inner)
