/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.bill;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * A run as the log has it, so with all that hindsight and people have said. An account and a start name it. The fields
 * are its stored form.
 *
 * @param start Unix seconds
 * @param probability that it was this appliance, as the engine had it; 1 if it was measured or vouched for
 * @param vouched whether a person has said that it was this appliance
 */
@NonNullByDefault
public record PastRun(double start, double seconds, Use use, double probability, boolean vouched) {
    public double end() {
        return start + seconds;
    }

    public boolean overlaps(double from, double to) {
        return start < to && from < end();
    }

    /** This run, going on until a later one ends. */
    PastRun plus(PastRun later) {
        double mean = (probability * seconds + later.probability * later.seconds) / (seconds + later.seconds);
        return new PastRun(start, later.end() - start, use.plus(later.use), mean, vouched || later.vouched);
    }

    PastRun pricedAt(double price) {
        return new PastRun(start, seconds, use.pricedAt(price), probability, vouched);
    }
}
