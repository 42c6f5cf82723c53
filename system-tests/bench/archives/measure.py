"""Times `sitemeta extract` beside extruct and beside jwarc with jsoup, and finds its peak heap."""

import argparse
import logging
import multiprocessing
import os
import re
import subprocess
import tempfile
import time
import warnings
from dataclasses import dataclass
from pathlib import Path

import extruct

import inputs

SYNTAXES = "json-ld,microdata,rdfa,opengraph,h-card"
EXTRUCT_SYNTAXES = ["json-ld", "microdata", "rdfa", "opengraph", "microformat"]
CORES = sorted(os.sched_getaffinity(0))[:2]
MEGABYTE = 1_000_000


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    resident_mb: float
    errors: str


def run(command: list[str], cores: int, java_options: str = "") -> Run:
    start = time.monotonic()
    process = subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | {"JAVA_OPTS": f"{java_options} {os.environ.get('JAVA_OPTS', '')}"},
        preexec_fn=lambda: os.sched_setaffinity(0, CORES[:cores]),
    )
    assert process.stderr
    errors = process.stderr.read()
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command} failed:\n{errors}")
    return Run(time.monotonic() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, errors)


def extruct_page(page: tuple[str, bytes]) -> None:
    extruct.extract(page[1], base_url=page[0], syntaxes=EXTRUCT_SYNTAXES, errors="ignore")


class Benchmark:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.responses = list(inputs.responses(options.pages))
        self.repeatable = {each.url: inputs.Repeatable(each.http) for each in self.responses}
        self.pages = options.copies * len(self.repeatable)
        self.archive = self.copies(options.copies)

    def copies(self, count: int) -> Path:
        file = self.folder / f"copies-{count}.warc.gz"
        return file if file.exists() else inputs.write_copies(self.repeatable, count, file)

    def extract(self, archive: Path, cores: int, *arguments: str, java_options: str = "") -> Run:
        launcher = self.options.home / "bin/sitemeta"
        return run([str(launcher), "extract", str(archive), *arguments], cores, java_options)

    def report(self, name: str, cores: int, pages: int, result: Run, rest: str = "") -> float:
        rate = pages / result.seconds
        cpu = 1000 * result.cpu_seconds / pages
        print(f"{name:34} {cores} core(s) {rate:8.1f} pages/s {cpu:7.2f} ms CPU a page  {rest}", flush=True)
        return rate

    def rate(self, name: str, cores: int, output: str, *arguments: str) -> float:
        file = self.folder / output
        result = self.extract(self.archive, cores, "-o", str(file), *arguments)
        if f" {self.pages:,} responses" not in result.errors:
            raise SystemExit(f"not every page was read: {result.errors}")
        size = file.stat().st_size / self.pages
        file.unlink()
        return self.report(name, cores, self.pages, result, f"{size:.0f} bytes a page")

    def records(self) -> None:
        one, two = (self.rate("records, five syntaxes", n, "r.jsonl", "--format", SYNTAXES) for n in (1, 2))
        theirs = self.extruct()
        print(f"records: {two / theirs:.1f} times extruct; two cores give {two / one:.2f} times one")

    def extruct(self) -> float:
        """It is given the bodies in memory and writes nothing, and its start is not timed."""
        logging.disable()
        warnings.simplefilter("ignore")
        pages = [(each.url, each.body) for each in self.responses][:: self.options.extruct_step]
        os.sched_setaffinity(0, CORES)
        before = os.times()
        with multiprocessing.get_context("fork").Pool(2) as pool:
            start = time.monotonic()
            pool.map(extruct_page, pages, chunksize=2)
            seconds = time.monotonic() - start
        cpu = os.times().children_user - before.children_user
        return self.report("extruct", 2, len(pages), Run(seconds, cpu, 0, ""))

    def profiles(self) -> None:
        one, two = (self.rate("profiles", n, "p.jsonl", "--profiles") for n in (1, 2))
        half = max(1, self.options.copies // 2)
        libraries = f"{self.options.home}/lib/*"
        source = Path(__file__).with_name("JsoupBaseline.java")
        run(["javac", "-proc:none", "-cp", libraries, "-d", str(self.folder), str(source)], 2)
        command = ["java", "-XX:+UseParallelGC", "-cp", f"{self.folder}:{libraries}", "JsoupBaseline"]
        result = run(command + 2 * [str(self.copies(half))], 2)
        theirs = self.report("jwarc and jsoup", 2, 2 * half * len(self.repeatable), result)
        print(f"profiles: {two / theirs:.2f} times jwarc and jsoup; two cores give {two / one:.2f} times one")

    def disk(self) -> None:
        self.rate("records, all formats, Parquet", 2, "r.parquet")
        out = self.folder / "profiles"
        self.extract(self.copies(1), 2, "--profiles", "--as=parquet", "-o", f"{out}/")
        pages = len(self.repeatable)
        kept = sum(file.stat().st_size for file in (out / ".captures").iterdir())
        print(
            f"bytes a page: {self.archive.stat().st_size / self.pages:.0f} in the archive, {kept / pages:.0f} kept "
            f"for profiles, {(out / 'profiles.parquet').stat().st_size / pages:.0f} a profile in Parquet"
        )

    def heap(self) -> None:
        tenth = max(1, self.options.copies // 10)
        for copies in (tenth, 10 * tenth):
            self.peak("real pages", self.copies(copies), copies * len(self.repeatable))
        for sites in (self.options.sites // 10, self.options.sites):
            self.peak("small sites", inputs.write_small_sites(sites, self.folder / "small.warc.gz"), sites)

    def peak(self, name: str, archive: Path, sites: int) -> None:
        log = self.folder / "gc.log"
        options = f"-Xmx512m -Xlog:gc:file={log}::filecount=0"
        result = self.extract(archive, 2, "--profiles", "-o", os.devnull, java_options=options)
        heap = max((int(after) for after in re.findall(r"->(\d+)M", log.read_text())), default=0)
        written = re.findall(r"([\d,]+) profiles?\.", result.errors)[-1]
        print(
            f"heap, {name}: {sites:,} home pages, {archive.stat().st_size / MEGABYTE:.0f} MB, {written} profiles "
            f"in {result.seconds:.0f} s: at most {heap} MB after a collection, {result.resident_mb:.0f} MB resident",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=Path, required=True, help="the archive that is repeated")
    parser.add_argument("--home", type=Path, required=True, help="the folder of the packaged command")
    parser.add_argument("--copies", type=int, default=20, help="how often the archive is repeated")
    parser.add_argument("--sites", type=int, default=300_000, help="the larger number of small sites")
    parser.add_argument("--extruct-step", type=int, default=1, help="extruct gets every Nth page of one copy")
    parser.add_argument("--only", default="records,profiles,disk,heap", help="the parts to run")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="sitemeta-archives-") as folder:
        benchmark = Benchmark(options, Path(folder))
        parts = {part.__name__: part for part in (benchmark.records, benchmark.profiles, benchmark.disk, benchmark.heap)}
        for name in options.only.split(","):
            parts[name]()


if __name__ == "__main__":
    main()
