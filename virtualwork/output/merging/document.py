"""The merged document. Its title and language are those of its first source."""

from __future__ import annotations

import io
import re
from functools import partial
from typing import Any

from pypdf import PdfReader
from pypdf.generic import BooleanObject, DecodedStreamObject

from virtualwork.output.merging import bookmarks
from virtualwork.output.merging.bookmarks import Bookmark
from virtualwork.output.merging.objects import Copier, Output, Reference, pdf_object
from virtualwork.output.merging.tags import Tags

_OF_ONE_SOURCE = re.compile(rb"<(xmpTPg:NPages|xmpMM:InstanceID|xmpMM:DocumentID)>[^<]*</\1>")


class MergedPdf:
    """Each source is copied as it comes, so that only one is ever held as objects."""

    def __init__(self) -> None:
        self.output = Output("%PDF-1.7")
        self.page_tree, self.information = self.output.reserve(), self.output.reserve()
        self.catalog: dict[str, Any] = {"/Type": "/Catalog", "/Pages": self.page_tree}
        self.pages: list[Reference] = []
        self.bookmarks: list[Bookmark] = []
        self.tags: Tags | None = None

    def add(self, data: bytes, title: str) -> None:
        """With a title, the source's bookmarks are grouped under one of that name."""
        reader = PdfReader(io.BytesIO(data))
        copier = Copier(self.output, reader, data, partial(self._adjust, reader.named_destinations))
        outline, catalog = reader.outline, reader.root_object
        pages = [self._page(page, copier) for page in reader.pages]
        own = bookmarks.copied(outline, copier)
        if title:
            self.bookmarks.append(Bookmark(title, [pages[0], "/Fit"], own))
        else:
            self.bookmarks += own
        if "/StructTreeRoot" in catalog:
            self.tags = self.tags or Tags(self.output)
            self.tags.add(catalog["/StructTreeRoot"], copier, title)
        if not self.pages:
            self._describe(reader, copier)
        self.pages += pages
        copier.flush()

    def _page(self, page: Any, copier: Copier) -> Reference:
        page.update(pdf_object({"/Parent": self.page_tree}))
        return copier.place(page.indirect_reference, page)

    def _adjust(self, destinations: dict[str, Any], entries: Any) -> None:
        if self.tags:
            self.tags.adjust(entries)
        # A house style may link by name, and every source has the same names.
        for key in ("/Dest", "/D"):
            name = entries.get(key)
            if isinstance(name, str) and name in destinations:
                entries.update(pdf_object({key: destinations[name].dest_array}))

    def _describe(self, reader: PdfReader, copier: Copier) -> None:
        catalog: Any = reader.root_object
        self.output.write(self.information, copier.renumbered(dict(reader.metadata or {})))
        for key in ("/Lang", "/ViewerPreferences"):
            if key in catalog:
                self.catalog[key] = copier.renumbered(catalog.raw_get(key))
        if "/Metadata" in catalog:
            metadata = DecodedStreamObject()
            metadata.update(pdf_object({"/Type": "/Metadata", "/Subtype": "/XML"}))
            metadata.set_data(_OF_ONE_SOURCE.sub(b"", catalog["/Metadata"].get_data()))
            self.catalog["/Metadata"] = self.output.add(metadata)

    def finish(self) -> bytes:
        tree = {"/Type": "/Pages", "/Kids": self.pages, "/Count": len(self.pages)}
        self.output.write(self.page_tree, tree)
        if self.bookmarks:
            self.catalog["/Outlines"] = bookmarks.write_outline(self.output, self.bookmarks)
        if self.tags:
            self.catalog["/StructTreeRoot"] = self.tags.finish()
            self.catalog["/MarkInfo"] = {"/Marked": BooleanObject(True)}
        return self.output.finish(self.output.add(self.catalog), self.information)
