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

    /**
     * A machine whose pump or drum runs around its heats.
     *
     * @param motor watts
     * @param drum whether the motor makes the mains jump about
     * @param leastHeater watts; what is smaller is a spin
     * @param between seconds between two heats of a run, at the most
     * @param after seconds that it usually goes on after the last
     */
    public record Machine(double motor, boolean drum, double leastHeater, double between, double after) {}

    /**
     * One way in which appliances of a kind run.
     *
     * @param name of its stages in {@code starters.tsv}
     * @param share its weight among the kind's sorts
     * @param watts its main load
     */
    public record Sort(String name, double share, double watts) {}

    public static KindPrior of(Kind kind) {
        double[] cells = numbers(String.join(",", kind.row().subList(6, 12)));
        return new KindPrior(cells[0], cells[1], cells[2], cells[3], cells[4], cells[5]);
    }

    /** For a kind that says nothing about it, the least that is assumed of an appliance which was seen to vary. */
    public static Modulation modulation(Kind kind) {
        double[] cells = numbers(kind.row().get(12));
        return cells.length == 0
                ? modulation(Kind.OTHER)
                : new Modulation(cells[0], cells[1], cells[2], cells[3], cells[4], cells[5]);
    }

    /** Whether a kind's power may move, or a person may turn it up and down. */
    public static boolean mayMove(Kind kind) {
        return numbers(kind.row().get(12)).length > 0;
    }

    /** Empty for a kind that has no motor beside its heater. */
    public static Optional<Machine> machine(Kind kind) {
        return Optional.of(numbers(kind.row().get(13)))
                .filter(cells -> cells.length > 0)
                .map(cells -> new Machine(cells[0], cells[1] > 0, cells[2], cells[3], cells[4]));
    }

    /** The usual sort first. */
    public static List<Sort> sorts(Kind kind, boolean on120) {
        double watts = on120 ? of(kind).watts120 : of(kind).watts230;
        return Stream.of(kind.row().get(on120 ? 15 : 14).split(","))
                .map(cell -> cell.split(":"))
                .map(cells -> cells.length == 1
                        ? new Sort(cells[0], 1, watts)
                        : new Sort(cells[0], Double.parseDouble(cells[1]), Double.parseDouble(cells[2])))
                .toList();
    }

    private static double[] numbers(String cell) {
        return "-".equals(cell)
                ? new double[0]
                : Stream.of(cell.split(",")).mapToDouble(Double::parseDouble).toArray();
    }
}
