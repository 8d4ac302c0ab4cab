"""The field that picks a named fluid."""

from gow.calculations.core.inputs import Input
from gow.ui.form.field import Field, PageLink
from gow.ui.widgets import Chooser, button, row
from gow.units.display import Display


class FluidField(Field):
    def __init__(self, spec: Input, link: PageLink) -> None:
        super().__init__(spec, link)
        self.help = "A fluid from the library, which every tab shares."
        self.chooser = Chooser(spec.label)
        self.chooser.picked.connect(
            lambda name: link.document.edit_page(link.calculation, fluid=name or None)
        )
        edit = button("Edit…", self._edit)
        self.arrange(self.chooser, row(self.chooser, edit), wide=True)
        self.chooser.setSizePolicy(
            self.sizePolicy().Policy.Expanding, self.sizePolicy().Policy.Fixed
        )
        self.caption.hide()

    def refresh(self, stored: object, display: Display) -> None:
        current = self.link.page.fluid or ""
        names = {
            name: name
            for name, fluid in self.link.document.session.fluids.items()
            if "composition" in fluid or self.spec.optional
        }
        typed_here = "Composition saved with this page" if stored else "Gravity, typed below"
        unnamed = {"": typed_here} if self.spec.optional or stored else {}
        self.chooser.setPlaceholderText("Choose a fluid")
        self.chooser.offer(names | ({current: current} if current else {}) | unnamed, current)

    def _edit(self) -> None:
        from gow.ui.dialogs.fluids import edit_fluids

        edit_fluids(self, self.link.document, self.link.calculation)
