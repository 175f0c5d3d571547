/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.lesson;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.lesson.Switching.Burst;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Drums;
import org.openhab.binding.nilm.internal.learn.runs.Programmes;

/** The runs of machines with a pump or a drum: the mains shows their heats, and the marks how long that motor ran. */
@NonNullByDefault
final class MachineRuns {
    /** Seconds of a machine's heat, which a kettle does not reach, and those before its first at the most. */
    private static final double SHORTEST_HEAT = 150;

    private static final double LONGEST_LEAD_IN = 1800;
    /** Nats that a heat must explain. A load of another size passes for one, but for less. */
    private static final double LEAST_GAIN = 3;
    /** Seconds between the parts of one heat, as when a washer keeps its water warm, at the most. */
    private static final double KEPT_WARM = 420;
    /** Seconds by which a mark must miss a drum's own end to be overruled. */
    private static final double OVERRULED = 900;

    /** The factor on what a thermostat switches from which a start shows a second element. */
    private static final double SECOND_ELEMENT = 1.5;

    private MachineRuns() {}

    /** Empty if neither a heat nor a drum shows. */
    static Optional<Activation> programme(Marks marks, KindPrior.Machine machine) {
        Survey survey = marks.sieve().survey();
        Optional<Activation> heating =
                new Switching(marks).best(machine.leastHeater(), bursts -> heats(bursts, machine, marks));
        if (heating.isEmpty() && machine.drum() && survey.flicker(marks.start(), marks.end()) >= Drums.FLICKER) {
            // A cold wash, or one that is filled with hot water, is all drum
            heating = Optional.of(Activation.steady(marks.start(), marks.start(), machine.motor()));
        }
        return heating.map(heats -> {
            double start = Math.max(Math.min(marks.start(), heats.start()), heats.start() - LONGEST_LEAD_IN);
            double end = Math.max(marks.end(), heats.end());
            double drum = new Drums(survey).after(heats).orElse(end);
            return Programmes.around(
                    machine, heats.pulses(), start, machine.drum() && end - drum > OVERRULED ? drum : end);
        });
    }

    /** A machine that starts at far more than its thermostat switches has a second element, which only the level shows. */
    static Activation whole(Activation heats, Marks marks) {
        Trace mains = marks.sieve().mains();
        double rise = Stats.median(mains.between(marks.start(), marks.start() + 3 * Marks.MARGIN)
                        .watts())
                - Stats.median(mains.between(marks.from() - Marks.MARGIN, marks.from() + Marks.MARGIN / 2)
                        .watts());
        return KindPrior.machine(marks.kind()).isPresent() && rise > SECOND_ELEMENT * heats.watts()
                ? Excess.of(marks).orElse(heats)
                : heats;
    }

    /** A run with the motor, if its kind has one, that turns between its heats and goes on while it cools down. */
    static Activation withMotor(Activation heats, Marks marks) {
        return KindPrior.machine(marks.kind())
                .filter(machine -> !heats.main().varies())
                .map(machine -> new Activation(
                        Activation.Shape.PULSING,
                        heats.pulses(),
                        heats.start(),
                        Math.max(heats.end(), Math.min(marks.end(), heats.end() + machine.after())),
                        machine.motor()))
                .orElse(heats);
    }

    /** The bursts that make up heats, as long as one heat follows the other soon enough. */
    private static List<Burst> heats(List<Burst> bursts, KindPrior.Machine machine, Marks marks) {
        List<Burst> heats = new ArrayList<>();
        for (int first = 0, end = 1; first < bursts.size(); first = end++) {
            while (end < bursts.size()
                    && bursts.get(end).start() - bursts.get(end - 1).end() < KEPT_WARM) {
                end++;
            }
            List<Burst> heat = bursts.subList(first, end);
            double wait = heat.get(0).start()
                    - (heats.isEmpty()
                            ? marks.start()
                            : heats.get(heats.size() - 1).end());
            if (heat.stream().mapToDouble(Burst::seconds).sum() >= SHORTEST_HEAT
                    && heat.stream().mapToDouble(Burst::gain).sum() >= LEAST_GAIN
                    && wait < Math.max(heats.isEmpty() ? LONGEST_LEAD_IN : 0, machine.between())) {
                heats.addAll(heat);
            }
        }
        return heats;
    }
}
