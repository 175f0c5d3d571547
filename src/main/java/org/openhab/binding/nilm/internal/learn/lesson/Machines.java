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

import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.learn.lesson.Switching.Burst;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Drums;
import org.openhab.binding.nilm.internal.learn.runs.Programmes;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.runs.Remainder;
import org.openhab.binding.nilm.internal.model.Kind;

/** The runs of dishwashers, washers and dryers: the mains shows their heats, and the marks how long a pump or drum ran. */
@NonNullByDefault
final class Machines {
    /** Seconds of a machine's heat, which a kettle does not reach, and those before its first at the most. */
    private static final double SHORTEST_HEAT = 150;

    private static final double LONGEST_LEAD_IN = 1800;
    /** Nats that a heat must explain. A load of another size passes for one, but for less. */
    private static final double LEAST_GAIN = 3;
    /** Seconds between the heats of a washer that keeps its water warm, at the most. */
    private static final double KEPT_WARM = 420;
    /** Watts. What is smaller in a wash is its spin. */
    private static final double LEAST_WASHER_HEAT = 1000;
    /** Seconds by which a mark must miss a drum's own end to be overruled, and that a dryer cools down at the most. */
    private static final double OVERRULED = 900;
    /** Watts of a dryer's drum and fan. */
    private static final double LEAST_MOTOR = 120;

    private static final double USUAL_MOTOR = 200;
    private static final double LARGEST_MOTOR = 300;
    /** A dryer that starts at so many times what its thermostat switches has a second element. */
    private static final double SECOND_ELEMENT = 1.5;

    private Machines() {}

    /** Empty if neither a heat nor a drum shows. */
    static Optional<Activation> programme(Marks marks) {
        boolean dishes = marks.kind() == Kind.DISHWASHER;
        Optional<Activation> heating = new Switching(marks)
                .best(
                        dishes ? StageNames.HEATER_WATTS : LEAST_WASHER_HEAT,
                        bursts -> marks.kind() == Kind.WASHING_MACHINE
                                ? firstHeat(bursts, marks)
                                : bursts.stream()
                                        .filter(heat -> heat.seconds() >= SHORTEST_HEAT && heat.gain() >= LEAST_GAIN)
                                        .toList());
        if (heating.isEmpty()
                && !dishes
                && marks.sieve().survey().flicker(marks.start(), marks.end()) >= Drums.FLICKER) {
            // A cold wash, or one that is filled with hot water, is all drum
            Pulse noHeat = Pulse.steady(marks.start(), marks.start(), USUAL_MOTOR);
            heating = Optional.of(Activation.of(Activation.Shape.STEADY, List.of(noHeat), 0));
        }
        return heating.map(heats -> {
            double start = Math.max(Math.min(marks.start(), heats.start()), heats.start() - LONGEST_LEAD_IN);
            double end = Math.max(marks.end(), heats.end());
            double drum = new Drums(marks.sieve().survey()).after(heats).orElse(end);
            boolean late = !dishes && end - drum > OVERRULED;
            return Programmes.around(marks.kind(), heats.pulses(), start, late ? drum : end, marks.sieve());
        });
    }

    /** Where a run ends, which for a dryer is when it has cooled down. */
    static double endOf(Activation run, Marks marks) {
        double cooling = marks.kind() == Kind.TUMBLE_DRYER ? OVERRULED : 0;
        return Math.max(run.end(), Math.min(marks.end(), run.end() + cooling));
    }

    /** A dryer's drum turns between its heats, and goes on while it cools down. */
    static Activation dryer(Activation heats, Marks marks) {
        double rise = median(marks, marks.start(), marks.start() + 3 * Marks.MARGIN)
                - median(marks, marks.from() - Marks.MARGIN, marks.from() + Marks.MARGIN / 2);
        Activation run = rise > SECOND_ELEMENT * heats.watts() ? Level.of(marks).orElse(heats) : heats;
        if (run.main().varies()) {
            return run;
        }
        double end = endOf(run, marks);
        Remainder rest = marks.sieve().remainder();
        double motor =
                rest.level(run.end() + Marks.MARGIN, end) - rest.level(end + 2 * Marks.MARGIN, end + 4 * Marks.MARGIN);
        return new Activation(
                Activation.Shape.PULSING,
                run.pulses(),
                run.start(),
                end,
                motor > 0 ? Math.max(LEAST_MOTOR, Math.min(LARGEST_MOTOR, motor)) : USUAL_MOTOR);
    }

    /** A washer heats once, early on, and may then keep the water warm. */
    private static List<Burst> firstHeat(List<Burst> bursts, Marks marks) {
        for (int first = 0, end = 1; first < bursts.size(); first = end++) {
            while (end < bursts.size()
                    && bursts.get(end).start() - bursts.get(end - 1).end() < KEPT_WARM) {
                end++;
            }
            List<Burst> heat = bursts.subList(first, end);
            if (heat.stream().mapToDouble(Burst::seconds).sum() >= SHORTEST_HEAT
                    && heat.get(0).start() - marks.start() < LONGEST_LEAD_IN) {
                return heat;
            }
        }
        return List.of();
    }

    private static double median(Marks marks, double from, double to) {
        return Stats.median(marks.sieve().mains().between(from, to).watts());
    }
}
