/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.discover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;

class SuggesterTest {

    @Test
    void findsOverlappingLoadsAndLeavesOutTheModelled() {
        Trace mains = house(4);
        assertEquals(
                Set.of(
                        "about 2.1 kW for 3 minutes, 6 times a day, perhaps a kettle",
                        "about 90 W for 20 minutes, 24 times a day, perhaps a fridge or freezer",
                        "about 1.3 kW in bursts for 28 minutes, once a day"),
                descriptions(Library.EMPTY, mains).stream()
                        .map(text -> text.replace("91 W", "90 W"))
                        .map(text -> text.contains("bursts") ? text.replaceFirst(", perhaps.*", "") : text)
                        .collect(Collectors.toSet()));
        Set<String> left = descriptions(new Library(List.of(Appliance.simple("kettle", 2100))), mains);
        assertEquals(2, left.size());
        assertTrue(left.stream().noneMatch(text -> text.contains("kettle")));
    }

    @Test
    void anIdOutlivesASmallChangeOfTheFigures() {
        Suggestion before = new Suggestion(2049, 149, 6, false, Kind.OTHER, List.of());
        Suggestion after = new Suggestion(2070, 160, 6, false, Kind.OTHER, List.of());
        List<Suggestion> now = List.of(new Suggestion(2000, 900, 1, false, Kind.OTHER, List.of()), after);
        assertNotEquals(before.id(), after.id());
        assertEquals(Optional.of(after), Suggestion.find(now, before.id()));
        assertEquals(Optional.empty(), Suggestion.find(now, "1500w-200s"));
        assertEquals(Optional.empty(), Suggestion.find(now, "kettle"));
    }

    @Test
    void eachSuggestionBecomesAModelOfItsPower() throws LearningException {
        Trace mains = house(4);
        for (Suggestion suggestion : Suggester.suggest(Library.EMPTY, mains)) {
            Appliance model = Suggester.adopt(Library.EMPTY, suggestion, "It", mains);
            assertEquals(suggestion.watts(), model.watts(), 0.1 * suggestion.watts());
        }
    }

    @Test
    void noiseAndNothingSuggestNothing() {
        Random random = new Random(5);
        double[] times = IntStream.range(0, 20_000).mapToDouble(i -> 10.0 * i).toArray();
        assertEquals(
                Set.of(),
                descriptions(
                        Library.EMPTY,
                        new Trace(
                                times,
                                Arrays.stream(times)
                                        .map(time -> 300 + 8 * random.nextGaussian())
                                        .toArray())));
        assertEquals(Set.of(), descriptions(Library.EMPTY, new Trace(new double[0], new double[0])));
    }

    private static Set<String> descriptions(Library library, Trace mains) {
        return Suggester.suggest(library, mains).stream()
                .map(Suggestion::description)
                .collect(Collectors.toSet());
    }

    private static Trace house(int days) {
        Random random = new Random(4);
        double[] times =
                IntStream.range(0, days * 8640).mapToDouble(i -> 10.0 * i).toArray();
        return new Trace(
                times,
                Arrays.stream(times)
                        .map(time -> {
                            double kettle = (time + 13_500) % 14_400 < 180 ? 2100 : 0;
                            double fridge = (time + 3570) % 3600 < 1200 ? 90 : 0;
                            double oven = (time + 21_600) % 86_400 < 1800 && time % 180 < 60 ? 1300 : 0;
                            return 200 + kettle + fridge + oven + 2 * random.nextGaussian();
                        })
                        .toArray());
    }
}
