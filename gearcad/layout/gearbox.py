"""Puts the casing round a drivetrain, and so finishes the Design."""

from gearcad.accessories.clutch.feed import add_feed_parts
from gearcad.accessories.pump.parts import add_pump_parts
from gearcad.layout.casing.enclose import lay_out_casing
from gearcad.layout.pinning import pinned_spec
from gearcad.layout.shafts.parts import add_end, add_shaft
from gearcad.model.casing import ShaftAssemblies
from gearcad.model.design import Design, Internals
from gearcad.model.parts import Assembly, Step
from gearcad.model.plan import clutch_shaft


def lay_out_gearbox(inside: Internals) -> Design:
    plan, train, assembly = inside.plan, inside.train, Assembly()
    graph, spec = plan.graph, plan.graph.spec
    loaded: dict[str, tuple[str, ...]] = {}
    later: dict[tuple[str, int], tuple[Step, ...]] = {}
    for name in train.shafts:
        loaded[name], waiting = add_shaft(assembly, inside, name)
        later |= waiting
    casing = lay_out_casing(
        spec, plan.rules, inside.interior, assembly, ShaftAssemblies(loaded, later)
    )
    for bore, stack in zip(casing.bores, casing.stacks, strict=True):
        if bore.mounting_face and train.clutch and bore.shaft == clutch_shaft(graph):
            add_feed_parts(train.clutch, assembly, spec, plan.rules, bore, stack)
        elif bore.mounting_face and train.pump:
            ratios = graph.speed_ratios({name: gear.teeth for name, gear in plan.gears.items()})
            turning = 1 if ratios[bore.shaft] * graph.senses[0] > 0 else -1
            add_pump_parts(train.pump, assembly, spec, plan.rules, bore, stack, turning)
    for name in train.shafts:
        add_end(assembly, inside, name)
    known = {frozenset(clash.shafts) for clash in inside.clashes}
    return Design(
        spec=pinned_spec(plan),
        parts=assembly.parts,
        instances=tuple(assembly.instances),
        shafts=train.shafts,
        gears=train.gears,
        meshes=train.meshes,
        train=train,
        casing=casing,
        steps=tuple(assembly.steps),
        joints=tuple(assembly.joints),
        clashes=(*inside.clashes, *(c for c in casing.clashes if frozenset(c.shafts) not in known)),
    )
