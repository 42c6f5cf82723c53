"""Writes the benchmark's archives, with one gzip member for each record."""

import gzip
import re
import struct
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

GZIP_HEADER = b"\x1f\x8b\x08\0\0\0\0\0\0\xff"


@dataclass(frozen=True)
class Response:
    url: str
    http: bytes

    @property
    def body(self) -> bytes:
        return self.http.partition(b"\r\n\r\n")[2]


def responses(archive: Path) -> Iterator[Response]:
    with gzip.open(archive) as records:
        while records.readline():
            lines = iter(records.readline, b"\r\n")
            header = dict(line.decode().rstrip().split(": ", 1) for line in lines)
            block = records.read(int(header["Content-Length"]))
            records.read(4)
            if header["WARC-Type"] == "response":
                yield Response(header["WARC-Target-URI"], block)


class Repeatable:
    """A response that is compressed once, and written under many URLs."""

    def __init__(self, http: bytes) -> None:
        self.length = len(http)
        self.tail = http + b"\r\n\r\n"
        self.deflated = zlib.compress(self.tail, wbits=-15)

    def member(self, url: str) -> bytes:
        head = (
            f"WARC/1.0\r\nWARC-Type: response\r\nWARC-Record-ID: <urn:x:{url}>\r\n"
            f"WARC-Date: 2023-07-27T00:00:00Z\r\nWARC-Target-URI: {url}\r\n"
            f"Content-Type: application/http; msgtype=response\r\nContent-Length: {self.length}\r\n\r\n"
        ).encode()
        stored_block = struct.pack("<BHH", 0, len(head), len(head) ^ 0xFFFF) + head
        trailer = struct.pack("<II", zlib.crc32(self.tail, zlib.crc32(head)), len(head) + len(self.tail))
        return GZIP_HEADER + stored_block + self.deflated + trailer


def write_copies(pages: dict[str, Repeatable], copies: int, file: Path) -> Path:
    """Each copy is on a subdomain of its own, so that no profile is spared as a repeat."""
    with file.open("wb") as out:
        for copy in range(copies):
            for url, page in pages.items():
                out.write(page.member(re.sub(r"://(www\.)?", f"://c{copy}.", url, count=1)))
    return file


def write_small_sites(sites: int, file: Path) -> Path:
    """Memory could grow with the number of URLs. So these are tiny, and a site's pages far apart."""
    head = b"HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n\r\n<!DOCTYPE html><title>Rope Works</title>"
    text = b"<p>We sell rope, paint and bronze screws for wooden boats, and have done so for years."
    home = Repeatable(head + text + b"<a href=/contact>Contact</a>")
    contact = Repeatable(head + text + b"<a href=tel:+12075550142>Call us</a>")
    with file.open("wb") as out:
        for path, page in (("/contact", contact), ("/", home)):
            for site in range(sites):
                out.write(page.member(f"https://site{site}.test{path}"))
    return file
