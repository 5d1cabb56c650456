"""Steel members: EAK Annex Γ, with the resistances of EN 1993-1-1."""

from eak_ifc.checks.steel import (
    bays,
    beams,
    braces,
    columns,
    figures,
    joints,
    links,
    members,
    sections,
)
from eak_ifc.checks.steel.scene import BY_EUROCODE, Scene
from eak_ifc.checks.steel.trials import concluded
from eak_ifc.model.case import Case, Strengths
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Judgement
from eak_ifc.steel.graph import is_steel

_RESTRAINTS = Text(
    "A steel member is held against buckling by the floors, braces and beams that frame into it, "
    "and a beam under a rigid floor along its top flange. Torsion is not checked."
)


@frozen
class SteelDesign:
    judgement: Judgement
    strengths: Strengths


def judge(case: Case) -> SteelDesign:
    if not any(map(is_steel, case.structure.members)):
        return SteelDesign(Judgement(), Strengths.unknown(len(case.structure.members)))
    scene = Scene(case)
    families = (members, sections, beams, joints, columns, braces, links, bays)
    verdicts, profiles = concluded(found for family in families for found in family.judge(scene))
    member_rows, link_rows = figures.member_table(scene), figures.link_table(scene)
    judgement = Judgement(
        verdicts=tuple(verdicts),
        figures=(*figures.figures(member_rows, link_rows), *profiles),
        assumptions=(*BY_EUROCODE, _RESTRAINTS),
        tables={"steel_members": member_rows, "steel_links": link_rows},
    )
    return SteelDesign(judgement, figures.strengths(scene))
