/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.energy;

import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Work to be done on the stored past: some appliances' runs between two times are looked for again, and the days are
 * totalled again. The fields are its stored form.
 *
 * @param ids the appliances, which may be none
 * @param change the number of the change that asks for it, under which what is replaced is kept for an undo. It is
 *     negative to bring that back, and 0 if there is no undo
 * @param taught where a person has shown a run of these appliances, which then outranks any other's
 * @param vacated whether the minutes have moved away, so that the days may hold less than they did
 */
@NonNullByDefault
public record Revision(
        Set<String> ids,
        double from,
        double until,
        int change,
        @Nullable Stretch taught,
        boolean vacated) {
    /** From one Unix time to another. */
    public record Stretch(double from, double to) {}

    public static Revision recount(double from, double until) {
        return split(Set.of(), from, until);
    }

    public static Revision split(Set<String> ids, double from, double until) {
        return new Revision(ids, from, until, 0, null, false);
    }

    public static Revision vacate(double from, double until) {
        return new Revision(Set.of(), from, until, 0, null, true);
    }
}
