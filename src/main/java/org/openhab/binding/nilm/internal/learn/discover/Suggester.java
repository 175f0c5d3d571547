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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;
import org.openhab.binding.nilm.internal.learn.runs.VirtualPlug;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;

/** Offers the loads that recur in what a library leaves unexplained, and makes a model of one that is given a name. */
@NonNullByDefault
public final class Suggester {

    /** Nobody reads a longer list. */
    private static final int MOST = 12;
    /** A load must have been seen this often to be worth asking about, and its chance of a coincidence be under this. */
    private static final int FEWEST_RUNS = 3;

    private static final double MOST_CHANCE = 0.5;

    private record Offer(Suggestion suggestion, Load load) {}

    private Suggester() {}

    /** From the last {@link Discoverer#SPAN} of the readings. Those that are seen most and use most come first. */
    public static List<Suggestion> suggest(Library library, Trace mains) {
        if (mains.seconds() == 0) {
            return List.of();
        }
        Sieve sieve = Sieve.of(latest(mains));
        return offers(sieve, new Coverage(library, sieve.mains())).stream()
                .map(Offer::suggestion)
                .toList();
    }

    /**
     * Makes a model of a suggestion. If the library has an appliance of that name, the model rests on its runs too.
     *
     * @param mains the readings that the suggestion was found in
     * @throws LearningException if it is no longer there, or the name is unfit
     */
    public static Appliance adopt(Library library, Suggestion suggestion, String name, Trace mains)
            throws LearningException {
        LearningException gone = new LearningException(tr("{0} is no longer seen in the readings", suggestion.id()));
        if (mains.seconds() == 0) {
            throw gone;
        }
        Sieve sieve = Sieve.of(latest(mains));
        Coverage explained = new Coverage(library, sieve.mains());
        List<Offer> offers = offers(sieve, explained);
        List<Suggestion> current = offers.stream().map(Offer::suggestion).toList();
        Offer offer = offers.get(
                current.indexOf(Suggestion.find(current, suggestion.id()).orElseThrow(() -> gone)));
        Optional<Appliance> known = library.find(name);
        Kind kind = known.map(Appliance::kind).orElse(Kind.of(name));
        // A name that tells no kind leaves the pattern as it was offered
        Kind drawn = kind == Kind.OTHER ? offer.suggestion().kind() : kind;
        Trace own = VirtualPlug.of(FindFitter.runs(offer.load(), drawn), sieve.mains());
        Trace plug = known.map(old -> explained.with(old, own)).orElse(own);
        try {
            return FindFitter.fit(Map.of(suggestion.id(), plug), id -> drawn, sieve.mains()).appliances().stream()
                    .findFirst()
                    .orElseThrow(() -> new LearningException(
                            tr("the runs of {0} are too short for {1}", suggestion.id(), Wording.noun(kind))))
                    .withKind(kind)
                    .withName(known.map(Appliance::name).orElse(name))
                    .withId(known.map(Appliance::id).orElseGet(() -> library.freeId(name)));
        } catch (IllegalArgumentException e) {
            throw new LearningException(String.valueOf(e.getMessage()));
        }
    }

    /**
     * Makes a known appliance's model rest on a find's runs too.
     *
     * @param library without the find
     * @return empty if the readings no longer show the find
     */
    public static Optional<Appliance> absorb(Library library, Appliance known, Appliance find, Trace mains)
            throws LearningException {
        ToDoubleFunction<Suggestion> distance = one -> one.likeness().distance(Likeness.of(find));
        Optional<Suggestion> same = suggest(library, mains).stream()
                .filter(one -> distance.applyAsDouble(one) <= Discoverer.WITHIN_KIND)
                .min(Comparator.comparingDouble(distance));
        return same.isEmpty() ? Optional.empty() : Optional.of(adopt(library, same.get(), known.name(), mains));
    }

    private static Trace latest(Trace mains) {
        return mains.between(mains.times()[mains.size() - 1] - Discoverer.SPAN, Double.MAX_VALUE);
    }

    private static List<Offer> offers(Sieve sieve, Coverage explained) {
        Set<String> ids = new HashSet<>();
        return Census.of(sieve, HomeFacts.NONE).stream()
                .filter(entry ->
                        entry.portrait().count() >= FEWEST_RUNS && entry.load().chance() < MOST_CHANCE)
                .filter(entry -> !explained.covers(entry.load()))
                .sorted(Comparator.comparingDouble(entry ->
                        -Math.sqrt(entry.load().wattHours()) * entry.portrait().count()))
                .map(entry -> offerOf(entry))
                .filter(offer -> ids.add(offer.suggestion().id()))
                .limit(MOST)
                .toList();
    }

    private static Offer offerOf(Census.Entry entry) {
        Kind kind = entry.guess().kind(Guess.PERHAPS);
        List<Activation> runs = FindFitter.runs(entry.load(), kind);
        return new Offer(
                new Suggestion(
                        entry.load().watts(),
                        Stats.median(runs, Activation::seconds),
                        runs.size() / entry.portrait().days(),
                        entry.load().shape() == Activation.Shape.PULSING,
                        kind,
                        Suggestion.Occurrence.of(runs)),
                entry.load());
    }
}
