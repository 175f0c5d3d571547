/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Response;

/**
 * What is usual for a kind of appliance. The figures are in {@code kinds.tsv}; see docs/library.md.
 *
 * @param watts230 its main load in a 230 V home
 * @param watts120 the same in a 120 V home, where large appliances have a 240 V circuit
 * @param doubt how far a given one may be from that, as a share
 * @param minutes how long that load stays on
 * @param spread the standard deviation of the logarithm of that time
 * @param perDay starts
 */
@NonNullByDefault
public record KindPrior(double watts230, double watts120, double doubt, double minutes, double spread, double perDay) {
    /** The spread of the logarithm of a length that was assumed, not seen. */
    public static final double ASSUMED_SPREAD = 0.4;

    /**
     * How a thermostat, or a low setting, goes on after the first heat.
     *
     * @param pulse seconds on
     * @param pause seconds off
     * @param share of runs that pulse at all
     * @param count pulses in such a run
     */
    public record Pulses(double pulse, double pause, double share, int count) {}

    /**
     * How a kind's power varies, in shares of its usual power.
     *
     * @param ramp seconds of its soft start
     * @param start how much the power that it starts at differs from run to run
     * @param wander in a minute
     * @param jumps in an hour
     */
    public record Modulation(double ramp, double start, double least, double most, double wander, double jumps) {
        public Response response(double watts, List<Response.Knot> course) {
            return new Response(
                    ramp, course, Math.ceil(least * watts), Math.ceil(most * watts), Math.rint(wander * watts), jumps);
        }
    }

    /** For a further one of the kind, a little smaller and slower: equal models would follow the same load for ever. */
    public KindPrior sibling(int number) {
        double smaller = 1 / (1 + 0.3 * doubt * (number - 1));
        double slower = 1 + 0.25 * (number - 1);
        return new KindPrior(
                Math.rint(smaller * watts230),
                Math.rint(smaller * watts120),
                doubt,
                slower * minutes,
                spread,
                Stats.tidy(perDay / slower));
    }

    public static KindPrior of(Kind kind) {
        double[] cells = numbers(String.join(",", kind.row().subList(6, 12)));
        return new KindPrior(cells[0], cells[1], cells[2], cells[3], cells[4], cells[5]);
    }

    /** Empty for a kind that does not pulse. */
    public static Optional<Pulses> pulses(Kind kind) {
        double[] cells = numbers(kind.row().get(12));
        return cells.length == 0
                ? Optional.empty()
                : Optional.of(new Pulses(cells[0], cells[1], cells[2], (int) cells[3]));
    }

    /** For a kind that says nothing about it, the least that is assumed of an appliance which was seen to vary. */
    public static Modulation modulation(Kind kind) {
        double[] cells = numbers(kind.row().get(13));
        return cells.length == 0
                ? modulation(Kind.OTHER)
                : new Modulation(cells[0], cells[1], cells[2], cells[3], cells[4], cells[5]);
    }

    private static double[] numbers(String cell) {
        return "-".equals(cell)
                ? new double[0]
                : Stream.of(cell.split(",")).mapToDouble(Double::parseDouble).toArray();
    }
}
