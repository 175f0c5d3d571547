/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * The models of one house.
 *
 * @param background how often unmodelled loads change the mains, per day and by size; empty if not learnt
 */
@NonNullByDefault
public record Library(List<Appliance> appliances, List<Double> background) {
    public static final int MAX_APPLIANCES = 200;
    /** The bands of {@link #background()} are equally wide in the logarithm of the size, from 8 W to 16 kW. */
    public static final int BACKGROUND_BANDS = 128;
    /** They may be followed by the large steps in each hour of the day in UTC. */
    public static final int BACKGROUND_HOURS = 24;

    public static final Library EMPTY = new Library(List.of());

    public Library {
        Require.that(
                List.of(0, BACKGROUND_BANDS, BACKGROUND_BANDS + BACKGROUND_HOURS)
                        .contains(background.size()),
                "\"background\" needs " + BACKGROUND_BANDS + " entries, " + BACKGROUND_HOURS + " more or none, not "
                        + background.size());
        background.forEach(rate -> Require.between("background", rate, 0, 1e6));
        checkDistinct(appliances);
        appliances = List.copyOf(appliances);
        background = List.copyOf(background);
    }

    public Library(List<Appliance> appliances) {
        this(appliances, List.of());
    }

    /** The appliance with this name, in any letter case, or else with this id. */
    public Optional<Appliance> find(String nameOrId) {
        return appliances.stream()
                .filter(appliance -> appliance.name().equalsIgnoreCase(Names.tidy(nameOrId)))
                .findFirst()
                .or(() -> byId(nameOrId))
                .or(() -> appliances.stream()
                        .filter(appliance -> Stream.of(appliance.name(), ShownNames.of(appliance.name()))
                                .map(Names::looks)
                                .anyMatch(Names.looks(nameOrId)::equals))
                        .findFirst());
    }

    /** Whether an appliance has this name, or the id that it would give. */
    public boolean holds(String name) {
        return find(name).or(() -> byId(Names.idFor(name))).isPresent();
    }

    /** An id for a new appliance of this name that no appliance here has. */
    public String freeId(String name) {
        String id = Names.idFor(name);
        for (int number = 2; byId(id).isPresent(); number++) {
            id = Names.idFor(name) + "-" + number;
        }
        return id;
    }

    /** Replaces the appliance that has the same id, or adds it at the end. */
    public Library with(Appliance appliance) {
        List<Appliance> changed = new ArrayList<>(appliances);
        byId(appliance.id())
                .ifPresentOrElse(old -> changed.set(changed.indexOf(old), appliance), () -> changed.add(appliance));
        return new Library(changed, background);
    }

    public Library without(String id) {
        return new Library(
                appliances.stream().filter(one -> !one.id().equals(id)).toList(), background);
    }

    static void checkDistinct(List<Appliance> appliances) {
        Require.atMost("appliances", appliances, MAX_APPLIANCES);
        Set<String> ids = new HashSet<>();
        Set<String> names = new HashSet<>();
        for (Appliance appliance : appliances) {
            Require.that(
                    names.add(appliance.name().toLowerCase(Locale.ROOT)),
                    "two appliances are called \"" + appliance.name() + "\"");
            Require.that(ids.add(appliance.id()), "two appliances have the id \"" + appliance.id() + "\"");
        }
    }

    /** Unlike {@link #find}, this is not misled by a name that equals another appliance's id. */
    public Optional<Appliance> byId(String id) {
        return appliances.stream().filter(one -> one.id().equals(id)).findFirst();
    }
}
