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
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Kind;

/** Completes a machine's heats to whole programmes, whose pump or drum the mains hardly shows. */
@NonNullByDefault
public final class Programmes {

    /** Seconds between two heats of a dishwasher at the most, as in an economy programme. */
    public static final double LONGEST_INTERVAL = 6000;
    /** Seconds from the first heat of a dishwasher to the end of its last, at the most. */
    private static final double LONGEST_PROGRAMME = 3 * 3600;
    /** Seconds to empty and fill a washer: more than any pause within a wash. */
    private static final double RELOADING = 360;
    /** Usual seconds before the first heat, after a dishwasher's last, and after a washer's if its drum does not show. */
    private static final double LEAD_IN = 300;

    private static final double DRAIN = 120;
    private static final double UNSEEN_DRUM = 3000;
    /** Usual watts of a pump and a drum, and those of a pump with a brushless motor. */
    private static final double PUMP_WATTS = 80;

    private static final double DRUM_WATTS = 150;
    private static final double LEAST_PUMP = 30;

    private Programmes() {}

    /** The programmes of a dishwasher or a washer that these are the heats of. Those of another kind stay as they are. */
    public static List<Activation> of(Kind kind, List<Activation> heats, Sieve sieve) {
        if (!hasHeats(kind)) {
            return heats;
        }
        List<Activation> programmes = new ArrayList<>();
        for (int first = 0, end = 1; first < heats.size(); first = end++) {
            while (end < heats.size() && goesOn(kind, heats.get(first), heats.get(end - 1), heats.get(end))) {
                end++;
            }
            Activation opening = heats.get(first);
            List<Pulse> pulses = heats.subList(first, end).stream()
                    .flatMap(heat -> heat.pulses().stream())
                    .toList();
            double heated = pulses.get(pulses.size() - 1).end();
            double stop = kind == Kind.DISHWASHER ? heated + DRAIN : Math.max(heated, drumStop(opening));
            double next = end < heats.size() ? heats.get(end).start() - LEAD_IN - RELOADING : stop;
            programmes.add(
                    around(kind, pulses, opening.start() - LEAD_IN, Math.max(heated, Math.min(stop, next)), sieve));
        }
        return programmes;
    }

    /** Whether a kind's runs are a few heats with a pump or a drum around them. */
    public static boolean hasHeats(Kind kind) {
        return kind == Kind.DISHWASHER || kind == Kind.WASHING_MACHINE || kind == Kind.WASHER_DRYER;
    }

    /** One programme, whose start and end are known. */
    public static Activation around(Kind kind, List<Pulse> heats, double start, double end, Sieve sieve) {
        if (kind != Kind.DISHWASHER) {
            return new Activation(Activation.Shape.DRUM, heats, start, end, DRUM_WATTS);
        }
        // Too high a figure would lose the programme in a quiet house, where the mains has no room for it
        double raised =
                sieve.remainder().excess(start, heats.get(heats.size() - 1).end());
        double pump = Double.isNaN(raised) ? PUMP_WATTS : Math.max(LEAST_PUMP, Math.min(PUMP_WATTS, raised));
        return new Activation(Activation.Shape.STEADY, heats, start, end, pump);
    }

    private static boolean goesOn(Kind kind, Activation first, Activation last, Activation next) {
        return kind == Kind.DISHWASHER
                ? next.start() - last.main().end() <= LONGEST_INTERVAL
                        && next.main().end() - first.start() <= LONGEST_PROGRAMME
                : next.shape() != Activation.Shape.DRUM && next.start() < drumStop(first);
    }

    private static double drumStop(Activation heat) {
        return heat.shape() == Activation.Shape.DRUM ? heat.end() : heat.end() + UNSEEN_DRUM;
    }
}
