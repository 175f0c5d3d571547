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

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Names;
import org.openhab.binding.nilm.internal.model.RunRule;

/**
 * One line of the bill: an appliance that is estimated, measured or both. Where it is both, the measurement counts, and
 * the estimate fills its gaps.
 */
@NonNullByDefault
public record Account(
        String id,
        String name,
        @Nullable Appliance model,
        @Nullable Measured measured) {

    /** The id under which totals hold what no account explains. No appliance id has this form. */
    public static final String REST = "(rest)";

    /** Names the part of the rest that is always on, where that is a line of its own. */
    public static final String ALWAYS_ON = "(always on)";

    /** A measured appliance's size is unknown; one this large, in watts, takes its kind's rule as it stands. */
    private static final double ANY_SIZE = 10_000;

    /** The power from which it counts as running. */
    public double onWatts() {
        return rule().onWatts();
    }

    /** The part of its lowest power that is standby. One that never stops, such as a heat pump in winter, has none. */
    double standby(double lowestWatts) {
        return model != null && lowestWatts >= onWatts() ? 0 : lowestWatts;
    }

    RunRule rule() {
        Appliance known = model;
        return known == null ? Kind.of(name).rule(ANY_SIZE) : known.rule();
    }

    /** The models in the order of the library, then what is only measured. A shared name makes one account. */
    static List<Account> of(Library library, List<Measured> measured) {
        List<Measured> unmatched = new ArrayList<>(measured);
        List<Account> accounts = new ArrayList<>();
        for (Appliance model : library.appliances()) {
            Optional<Measured> meter = unmatched.stream()
                    .filter(one -> Names.idFor(one.name()).equals(Names.idFor(model.name())))
                    .findFirst();
            meter.ifPresent(unmatched::remove);
            accounts.add(new Account(model.id(), model.name(), model, meter.orElse(null)));
        }
        unmatched.forEach(one -> accounts.add(new Account(one.id(), one.name(), null, one)));
        return accounts;
    }

    /** The ids under which stored totals may hold it: it may have been measured before it had a model. */
    Stream<String> storedIds() {
        Measured meter = measured;
        return meter == null || model == null ? Stream.of(id) : Stream.of(id, meter.id());
    }
}
