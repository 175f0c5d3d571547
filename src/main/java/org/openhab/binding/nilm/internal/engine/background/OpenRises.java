/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.background;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;

/** The latest rises that no fall has undone yet. A fall that fits one of them is little news. */
@NonNullByDefault
final class OpenRises {
    /** How many are kept; older ones have mostly ended. */
    private static final int MOST = 6;

    /** A rise that is open with less than this probability is forgotten. */
    private static final double CLOSED = 0.05;

    private static final class Rise {
        final double time;
        double watts;
        double open = 1;

        /** Its rate of ending at the time that was last asked about. */
        double hazard;

        Rise(double time, double watts) {
            this.time = time;
            this.watts = watts;
        }
    }

    private final List<Rise> rises = new ArrayList<>();

    /** Works out their rates of ending at a moment. */
    void ageTo(Moment moment) {
        for (Rise rise : rises) {
            double age = Math.max(2, moment.time() - rise.time);
            rise.hazard = rise.open * Stranger.hazard(age, Stranger.survival(Math.log(age)), moment);
        }
    }

    /** The rate at which one of them would end, each weighted by a function of its watts. */
    double undoing(DoubleUnaryOperator density) {
        double sum = 0;
        for (Rise rise : rises) {
            sum += rise.hazard * density.applyAsDouble(rise.watts);
        }
        return sum;
    }

    /** @param joined whether it is the rest of the last rise */
    void rise(Edge edge, boolean joined) {
        if (joined && !rises.isEmpty()) {
            rises.get(rises.size() - 1).watts = edge.joined();
            return;
        }
        rises.add(new Rise(edge.time(), edge.step()));
        if (rises.size() > MOST) {
            rises.remove(0);
        }
    }

    /** Takes a fall at the time that was last asked about, where fresh falls of its size come at this rate. */
    void fall(double watts, double noise, double fresh) {
        double total = fresh;
        for (Rise rise : rises) {
            total += rise.hazard * Stranger.undoes(rise.watts, watts, noise);
        }
        for (Rise rise : rises) {
            rise.open *= 1 - rise.hazard * Stranger.undoes(rise.watts, watts, noise) / total;
        }
        rises.removeIf(rise -> rise.open < CLOSED);
    }
}
