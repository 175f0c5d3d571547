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

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * What a load may be.
 *
 * @param probabilities of the kinds; the rest is for a load of no known kind
 */
@NonNullByDefault
public record Guess(Map<Kind, Double> probabilities) {

    /** The probabilities from which a name is very likely, is given at all, is kept once given, is hinted at, and is offered. */
    public static final double VERY_LIKELY = 0.9;

    public static final double NAMED = 0.7;
    static final double KEPT = 0.4;
    static final double PERHAPS = 0.25;
    static final double MENTIONED = 0.05;

    public Guess {
        Map<Kind, Double> kept = new TreeMap<>(probabilities);
        kept.values().removeIf(probability -> probability < MENTIONED / 10);
        kept.replaceAll((kind, probability) -> Stats.tidy(probability));
        probabilities = Collections.unmodifiableMap(kept);
    }

    /** One of the kinds that the mains cannot tell apart stands for all: one machine may heat or cool. */
    public static Kind family(Kind kind) {
        return switch (kind) {
            case AIR_CONDITIONER -> Kind.HEAT_PUMP;
            case FREEZER -> Kind.FRIDGE;
            case WASHER_DRYER -> Kind.WASHING_MACHINE;
            default -> kind;
        };
    }

    /** The probability of a kind's family. */
    public double of(Kind kind) {
        return probabilities.entrySet().stream()
                .filter(entry -> family(entry.getKey()) == family(kind))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    /** The kinds that are worth a mention, the likeliest first. */
    public List<Kind> likely() {
        return probabilities.keySet().stream()
                .filter(kind -> of(kind) >= MENTIONED)
                .sorted(Comparator.comparingDouble((Kind kind) -> -of(kind))
                        .thenComparingDouble(kind -> -probabilities.getOrDefault(kind, 0.0)))
                .toList();
    }

    /** The likeliest kind if it has this probability, and else {@link Kind#OTHER}. */
    public Kind kind(double least) {
        return likely().stream().findFirst().filter(kind -> of(kind) >= least).orElse(Kind.OTHER);
    }
}
