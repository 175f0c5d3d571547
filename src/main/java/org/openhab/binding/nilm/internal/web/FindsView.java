/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.web;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.teach.Finding;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.learn.discover.Discoverer;
import org.openhab.binding.nilm.internal.learn.discover.HomeFacts;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;

/** What discovery asks of a household: the finds that nobody has confirmed, and what the home has. */
@NonNullByDefault
final class FindsView {

    /** The kinds that are worth asking about: large ones that are taken for each other. */
    private static final List<Kind> CHECKLIST = List.of(
            Kind.HEAT_PUMP,
            Kind.AIR_CONDITIONER,
            Kind.WATER_HEATER,
            Kind.CAR_CHARGER,
            Kind.TUMBLE_DRYER,
            Kind.DISHWASHER,
            Kind.OVEN,
            Kind.POOL_PUMP);

    private static final int MOST_OFFERS = 3;

    private FindsView() {}

    /** The costliest first. */
    static Stream<Json> finds(Teaching teaching, Library library) {
        return teaching.findings().stream()
                .filter(find -> find.state() != Finding.State.ACCEPTED)
                .sorted(Comparator.comparingDouble(find -> -find.wattHours()))
                .map(find -> Json.named(find.id(), find.name())
                        .put("added", find.state() == Finding.State.ADDED)
                        .put("evidence", find.evidence())
                        .put("certainty", find.certainty())
                        .put(
                                "offers",
                                find.likelyKinds().stream()
                                        .limit(MOST_OFFERS)
                                        .map(kind -> Json.named(
                                                kind.id(),
                                                Discoverer.nameFor(kind, library.without(find.id())::holds))))
                        .put("occurrences", PowerView.stretches(find.occurrences())));
    }

    static Json checklist(Teaching teaching) {
        HomeFacts facts = teaching.told().orElse(HomeFacts.NONE);
        return new Json()
                .put("answered", teaching.told().isPresent())
                .put(
                        "kinds",
                        CHECKLIST.stream()
                                .map(kind -> Json.named(kind.id(), kind.id())
                                        .put(
                                                "answer",
                                                facts.have().contains(kind)
                                                        ? "have"
                                                        : facts.lacks().contains(kind) ? "lacks" : "")));
    }
}
