"""The Corrosion page: each part that is filled in removes steel from what the one before it left."""

from corrosteel.cells.arguments import YEARS
from corrosteel.design.corrosion_rates import ENVIRONMENTS
from corrosteel.geometry.damage import DEPTH_PATTERNS, FACES, PATTERNS, READINGS
from corrosteel.sheets.layout.batches import Batch
from corrosteel.sheets.layout.formulas import Call, first_text, is_one_of
from corrosteel.sheets.layout.page import Box, Field, Page, input_box
from corrosteel.sheets.layout.validation import DEPTH, FRACTION, NOT_NEGATIVE, Rule, one_of, suggesting, within
from corrosteel.sheets.parts import inputs
from corrosteel.sheets.parts.results import number_or_dash, result_line, value_of

_PLATES = ("Top flange", "Bottom flange", "Web, upper three quarters", "Web, lowest quarter")
_STATISTICS = ("mean", "min", "characteristic")
_READINGS_OF_A_PLATE, _PAST_INSPECTIONS = 7, 9
_PATTERN_HINT = (
    "top, bottom: mm off the outer face of that flange. uniform: mm off every face. lower: mm off every face of the"
    " bottom flange and the lower half of the web. proportional, varying: a fraction of the thickness."
    " From and To are fractions of the length; blank is all of it."
)
_PATCH_HINT = (
    "One rectangle off one face. The offset runs from the left tip of a flange, or up the web from the bottom flange."
    " A blank width is the rest of the face."
)
_READING_HINT = (
    "One reading or several for each plate. With no readings for the lowest quarter, the web has one thickness."
    " A reading above nominal counts as nominal."
    " The statistic is the mean unless another is chosen; characteristic is the 5% fractile of EN 1990 annex D."
)


class CorrosionPage:
    """Defines `new_section`, `corroded_section`, `area_loss`, `environment_used` and `why_corrosion`.

    A refused step leaves empty text for the section, so that nothing is computed from the steps before it.
    """

    def __init__(self, page: Page, properties: Batch) -> None:
        self.page, self.data = page, properties.data
        data = self.data
        data.value("new_section", 'TRIM(LEFT(section,FIND(";",section&";")-1))')
        sizes = data.array("nominal thicknesses", 'SECPROP(section,{"nominal_tf";"nominal_tw"})', 2)
        for name, cell in zip(("nominal_tf", "nominal_tw"), sizes.each, strict=True):
            data.value(name, cell)
        self._reasons = [data.reason("why_section", Call("SECPROP", 'section,"A"').why_if('nominal_tf=""'))]
        self._section = data.value("after_section", 'IF(why_section="",section,"")')
        self._measured()
        self._patterns()
        self._patches()
        self._by_age()
        data.reason("why_corrosion", first_text(self._reasons))
        loss = properties.result(Call("SECPROP", 'corroded_section,"area_loss"'))
        data.value("corroded_section", f'IF(why_corrosion="",{self._section},"")')
        page.heading("The member as assessed")
        depth = value_of(number_or_dash('IF(TRIM(age_pattern)="","",depth_by_age)'), "0.000")
        result_line(page, "Loss estimated from the age", "d(t)", depth, "mm", "From one face, in the chosen pattern")
        loss_of_area = value_of(number_or_dash(loss), "0.0%", "area_loss")
        result_line(page, "Greatest loss of area", "", loss_of_area, "", '=new_section&", with all the losses entered"')

    def _step(self, name: str, is_used: str, function: str, arguments: str, earlier: str = '""') -> str:
        """Apply one step if it `is_used`, and name the cell that holds its reason. `earlier` is a reason of its own."""
        call = Call(function, f"{self._section},{arguments}")
        before = self._section
        self._section = self.data.value(f"after_{name}", f'IF({is_used},IFERROR({call},""),{before})')
        why = call.why_if(f'AND({is_used},{before}<>"",{self._section}="")')
        self._reasons.append(self.data.reason(f"why_{name}", f'IF({earlier}<>"",{earlier},{why})'))
        return self._reasons[-1]

    def _row_of_inputs(self, name: str, count: int, rule: Rule) -> list[Box]:
        return [input_box(1, value, rule) for value in self.page.book.take(name, count)]

    def _measured(self) -> None:
        page, data, count = self.page, self.data, _READINGS_OF_A_PLATE
        page.heading("Measured thicknesses that remain")
        page.line(
            Box(3, "Plate", "column"), Box(count, "Readings, mm", "column_centre"), Box(2, "Taken, mm", "column_right")
        )
        reasons = []
        for plate, label in zip(READINGS, _PLATES, strict=True):
            readings = f"{plate}_readings"
            call, is_read = Call("THICKNESS", f"{readings},statistic,nominal_{plate[:2]}"), f"COUNTA({readings})>0"
            first, *others = self._row_of_inputs(readings, count, NOT_NEGATIVE)
            first = Box(1, page.book.take(plate)[0] or first.content, "input", name=plate, rule=NOT_NEGATIVE)
            taken = Box(2, f'=IF({is_read},IFERROR(ROUND({call},3),""),"")', "result", "0.00", f"{plate}_used")
            page.line(Box(3, label), first, *others, taken)
            page.name_last_rows(readings, 3, count)
            why = data.reason(f"why_{plate}", call.why_if(f'AND({is_read},{plate}_used="")'))
            reasons.append(f'IF({why}="","","{label}: "&{why})')
        page.line(
            Box(3, "Statistic of the readings"),
            page.input(2, "statistic", one_of(_STATISTICS)),
            Box(3, "From and to, as fractions of the length", "clause"),
            page.input(1, "measured_start", FRACTION),
            page.input(1, "measured_finish", FRACTION),
        )
        # THICKNESS also knows "cov", which is no thickness.
        statistic = f'IF({is_one_of("statistic", ("", *_STATISTICS))},"","statistic: use mean, min or characteristic.")'
        data.reason("why_readings", first_text([statistic, *reasons]))
        is_used = f"COUNTA({','.join(f'{plate}_readings' for plate in READINGS)},measured_start,measured_finish)>0"
        arguments = f"{','.join(f'{plate}_used' for plate in READINGS)},measured_start,measured_finish"
        page.remark(self._step("measured", is_used, "MEASURED", arguments, "why_readings"), _READING_HINT)

    def _table(self, kind: str, function: str, hint: str, columns: dict[str, tuple[int, str, Rule]]) -> None:
        page, reasons = self.page, []
        page.line(*(Box(span, heading, "column_centre") for span, heading, _ in columns.values()))
        for row in (1, 2):
            names = [f"{key}_{row}" for key in columns]
            page.line(
                *(page.input(span, name, rule) for name, (span, _, rule) in zip(names, columns.values(), strict=True))
            )
            why = self._step(f"{kind}_{row}", f"COUNTA({','.join(names)})>0", function, ",".join(names))
            reasons.append(f'IF({why}="","","Row {row}: "&{why})')
        page.remark(self.data.reason(f"why_{kind}", first_text(reasons)), hint)

    def _patterns(self) -> None:
        self.page.heading("Patterns of loss")
        columns = {
            "pattern": (4, "Pattern", one_of(PATTERNS)),
            "amount": (4, "Amount, mm or a fraction", DEPTH),
            "start": (2, "From", FRACTION),
            "finish": (2, "To", FRACTION),
        }
        self._table("pattern", "CORRODE", _PATTERN_HINT, columns)

    def _patches(self) -> None:
        self.page.heading("Patches")
        columns = {
            "patch_face": (2, "Face", one_of(FACES)),
            "patch_depth": (2, "Depth, mm", DEPTH),
            "patch_offset": (2, "Offset, mm", NOT_NEGATIVE),
            "patch_width": (2, "Width, mm", NOT_NEGATIVE),
            "patch_start": (2, "From", FRACTION),
            "patch_finish": (2, "To", FRACTION),
        }
        self._table("patch", "PATCH", _PATCH_HINT, columns)

    def _by_age(self) -> None:
        page, data = self.page, self.data
        fit = Call("CORRFIT", "past_ages,past_depths,coating_life")
        depth = Call("CORRDEPTH", "age,environment_used,coating_life")
        is_fitted = 'TRIM(environment)="fitted"'
        data.value("environment_used", f'IF({is_fitted},IFERROR({fit},""),environment&"")')
        unused = '"environment: choose fitted to use the past inspections, or clear them."'
        data.reason("why_fit", f'IF({is_fitted},{fit.why},IF(COUNTA(past_ages,past_depths)>0,{unused},""))')
        is_dated = "COUNTA(age,environment,coating_life,age_pattern)>0"
        data.reason("why_time", first_text(["why_fit", depth.why_if(f'AND({is_dated},depth_by_age="")')]))
        data.value("depth_by_age", f'IFERROR({depth},"")')
        # CORRODE also knows patterns whose amount is a fraction, and would take a depth for one.
        is_known = is_one_of("age_pattern", ("", *DEPTH_PATTERNS))
        pattern = f'IF({is_known},"","pattern: use top, bottom, uniform or lower.")'
        data.reason("why_dating", first_text(["why_time", pattern]))
        why = self._step(
            "age", 'TRIM(age_pattern)<>""', "CORRODE", "age_pattern,IFERROR(ROUND(depth_by_age,3),0)", "why_dating"
        )

        page.heading("Age and environment")
        hint = f"{inputs.ENVIRONMENT_HINT} fitted takes the law from the past inspections."
        choices, patterns = suggesting([*ENVIRONMENTS, "fitted"]) | inputs.LAW_TIP, one_of(DEPTH_PATTERNS)
        estimate = "If it was not measured: the depth for this age comes off in that pattern, besides any loss above."
        page.fields(
            why,
            inputs.AGE,
            Field("environment", "Environment", "", hint, choices, ("environment", "ages", "depths")),
            inputs.COATING_LIFE,
            Field("age_pattern", "Estimate the loss from the age", "", estimate, patterns, ("pattern", "amount")),
        )
        for name, label, rule in (
            ("past_ages", "Past inspections: age, years", within(YEARS)),
            ("past_depths", "Loss from one face by then, mm", DEPTH),
        ):
            page.line(Box(3, label), *self._row_of_inputs(name, _PAST_INSPECTIONS, rule))
            page.name_last_rows(name, 3, _PAST_INSPECTIONS)
