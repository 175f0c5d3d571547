/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.model.Kind;

/** Completes a machine's heats to whole programmes, whose pump or drum the mains hardly shows. */
@NonNullByDefault
public final class Programmes {
    /** Seconds between two heats of any programme at the most, as in a dishwasher's most frugal one. */
    public static final double LONGEST_INTERVAL = 6000;
    /** Seconds from its first heat to the end of its last, at the most. */
    private static final double LONGEST_PROGRAMME = 3 * 3600;
    /** Seconds to empty and fill a machine: more than any pause within a wash. */
    private static final double RELOADING = 360;
    /** Usual seconds before the first heat. */
    private static final double LEAD_IN = 300;

    private Programmes() {}

    /** The machine whose programmes a kind runs; empty for a kind of another pace. */
    public static Optional<KindPrior.Machine> machineOf(Kind kind) {
        return KindPrior.machine(kind).filter(machine -> kind.pace() == Kind.Pace.PROGRAMME);
    }

    /** The programmes that these are the heats of. */
    public static List<Activation> of(KindPrior.Machine machine, List<Activation> heats) {
        List<Activation> programmes = new ArrayList<>();
        for (int first = 0, end = 1; first < heats.size(); first = end++) {
            Activation opening = heats.get(first);
            while (end < heats.size() && goesOn(machine, opening, heats.get(end - 1), heats.get(end))) {
                end++;
            }
            List<Pulse> pulses = heats.subList(first, end).stream()
                    .flatMap(heat -> heat.pulses().stream())
                    .toList();
            double heated = heats.get(end - 1).heated();
            double stop = machine.drum() ? drumStop(machine, opening) : heated + machine.after();
            double next = end < heats.size() ? heats.get(end).start() - LEAD_IN - RELOADING : stop;
            programmes.add(around(machine, pulses, opening.start() - LEAD_IN, Math.max(heated, Math.min(stop, next))));
        }
        return programmes;
    }

    /** One programme, whose start and end are known. */
    public static Activation around(KindPrior.Machine machine, List<Pulse> heats, double start, double end) {
        return new Activation(
                machine.drum() ? Activation.Shape.DRUM : Activation.Shape.STEADY, heats, start, end, machine.motor());
    }

    private static boolean goesOn(KindPrior.Machine machine, Activation first, Activation last, Activation next) {
        return machine.drum()
                ? next.shape() != Activation.Shape.DRUM && next.start() < drumStop(machine, first)
                : next.start() - last.main().end() <= machine.between()
                        && next.main().end() - first.start() <= LONGEST_PROGRAMME;
    }

    private static double drumStop(KindPrior.Machine machine, Activation heat) {
        return heat.shape() == Activation.Shape.DRUM ? heat.end() : heat.end() + machine.after();
    }
}
