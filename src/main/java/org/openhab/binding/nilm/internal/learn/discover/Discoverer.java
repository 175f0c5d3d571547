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

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Crowds;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;
import org.openhab.binding.nilm.internal.learn.runs.VirtualPlug;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Finds a home's appliances in its mains alone. Each look takes in a stretch of readings and adds what it shows to the
 * finds of earlier looks, so any length of time fits in the memory of one, and a find outlasts its season.
 */
@NonNullByDefault
public final class Discoverer {

    /** Seconds of readings that one look should take in: enough for a weekly habit to show twice. */
    public static final double SPAN = 14 * 86_400.0;

    /** The finds that are remembered, and those of them that are put to use. Nobody reads a longer bill. */
    private static final int MOST_FINDS = 24;

    private static final int MOST_USED = 12;
    /** A load of no known kind earns a model with so many activations, and so many watt-hours a day. */
    private static final int FEWEST_UNNAMED = 4;

    private static final double LEAST_WATT_HOURS = 250;

    /** How well a model must find its own runs again to be used. One that does not takes other loads' energy. */
    private static final double UNNAMED_AGREEMENT = 0.4;

    private static final double NAMED_AGREEMENT = 0.15;
    /** A find is weighed against so many days of watching at the most, a season, and must show in this share of them. */
    private static final double SEASON_DAYS = 90;

    private static final double LEAST_PRESENCE = 0.25;
    /** How much further than {@link Likeness} allows a load may move between looks, if its kind stays the same. */
    static final double WITHIN_KIND = 2.5;
    /** The latest runs of a find that are kept to show. */
    private static final int OCCURRENCES_KEPT = 30;

    /**
     * What the looks so far have shown.
     *
     * @param finds the costliest first
     * @param days of readings that they took in
     * @param from the Unix time of the last look's first reading, as {@code until} is of its last
     * @param background see {@link Library#background()}; the steps that no find in use made
     */
    public record Knowledge(List<Find> finds, double days, double from, double until, List<Double> background) {

        public static final Knowledge NONE = new Knowledge(List.of(), 0, 0, 0, List.of());
    }

    /** A load of this look, a find of an earlier one, or both. */
    private record Candidate(@Nullable Load load, @Nullable Find earlier, Portrait portrait) {}

    private final Library known;
    private final Knowledge before;
    private final HomeFacts facts;
    private final Sieve sieve;
    private final double days;
    /** The share of this look's readings that the last one did not take in. */
    private final double fresh;

    private final Set<String> names = new HashSet<>();

    private Discoverer(Library known, Knowledge before, Trace mains, HomeFacts facts) {
        this.known = known;
        this.before = before;
        this.facts = facts;
        this.sieve = Sieve.of(mains);
        this.fresh =
                1 - mains.between(before.from(), Math.nextUp(before.until())).seconds() / mains.seconds();
        this.days = before.days() + fresh * mains.seconds() / 86_400;
        before.finds().forEach(find -> names.add(find.model().name()));
    }

    /**
     * Takes in a stretch of readings, which may overlap the last. An earlier find keeps its id.
     *
     * @param known the other models: what they explain is left out, and their names are not given again
     */
    public static Knowledge look(Library known, Knowledge before, Trace mains, HomeFacts facts) {
        return mains.seconds() == 0 ? before : new Discoverer(known, before, mains, facts).look();
    }

    /** The first of {@code fridge}, {@code fridge_2} and so on, or of {@code load_1} and so on, that is not taken. */
    public static String nameFor(Kind kind, Predicate<String> taken) {
        String stem = kind == Kind.OTHER ? "load" : kind.id();
        String name = kind == Kind.OTHER ? stem + "_1" : stem;
        for (int number = 2; taken.test(name); number++) {
            name = stem + "_" + number;
        }
        return name;
    }

    private Knowledge look() {
        Trace mains = sieve.mains();
        Coverage explained = new Coverage(known, mains);
        Map<Boolean, List<Census.Entry>> covered = Census.of(sieve, facts).stream()
                .collect(Collectors.partitioningBy(entry -> explained.covers(entry.load())));
        List<Candidate> candidates = meet(covered.getOrDefault(false, List.of()));
        // The loads that are known already still have their claim on a kind
        List<Guess> guesses = Census.guesses(
                Stream.concat(
                                candidates.stream().map(Candidate::portrait),
                                covered.getOrDefault(true, List.of()).stream().map(Census.Entry::portrait))
                        .toList(),
                facts,
                NamesFile.SHIPPED.namer());
        List<Draft> drafts = new ArrayList<>();
        for (int i = 0; i < candidates.size(); i++) {
            draft(candidates.get(i), guesses.get(i), drafts).ifPresent(drafts::add);
        }
        Library used = fit(drafts, true);
        Library unused = fit(drafts, false);
        Coverage trial = new Coverage(used, mains);
        List<Find> finds = drafts.stream()
                .flatMap(draft -> finish(draft, draft.used() ? used : unused, trial).stream())
                .toList();
        return new Knowledge(finds, days, mains.times()[0], mains.times()[mains.size() - 1], used.background());
    }

    /** Each load with the earlier find that it is, and the finds that this look did not meet, the costliest first. */
    private List<Candidate> meet(List<Census.Entry> entries) {
        List<Find> unmet = new ArrayList<>(before.finds());
        List<Candidate> candidates = new ArrayList<>();
        for (Census.Entry entry : entries) {
            Optional<Find> earlier = unmet.stream()
                    .filter(find -> distance(find, entry) <= 1)
                    .min(Comparator.comparingDouble(find -> distance(find, entry)));
            boolean leftover =
                    earlier.isEmpty() && before.finds().stream().anyMatch(find -> distance(find, entry) <= 1);
            earlier.ifPresent(unmet::remove);
            if (!leftover || entry.load().shape() == Activation.Shape.CYCLE && fresh < 1) {
                candidates.add(new Candidate(
                        entry.load(),
                        earlier.orElse(null),
                        earlier.map(find -> find.portrait().with(entry.portrait(), fresh))
                                .orElse(entry.portrait())));
            }
        }
        unmet.forEach(find -> candidates.add(new Candidate(null, find, find.portrait())));
        candidates.sort(Comparator.comparingDouble(
                one -> -one.portrait().wattHours() * one.portrait().days()));
        return candidates;
    }

    private static double distance(Find find, Census.Entry entry) {
        Activation.Shape shape = find.portrait().shape();
        Kind kind = find.guess().kind(Guess.KEPT);
        boolean sameKind = Stream.of(kind, find.model().kind())
                .anyMatch(one -> entry.guess().of(one) >= Guess.KEPT);
        boolean cycles = shape == Activation.Shape.CYCLE;
        if (cycles != (entry.portrait().shape() == Activation.Shape.CYCLE)
                || (!sameKind && shape != entry.portrait().shape())) {
            return Double.POSITIVE_INFINITY;
        }
        double distance = find.portrait().likeness().distance(entry.portrait().likeness());
        return distance / (sameKind || shape == Activation.Shape.VARYING ? WITHIN_KIND : 1);
    }

    /** A candidate that is worth remembering, with its name, and what a plug on it would have recorded in this look. */
    private record Draft(
            Candidate candidate,
            Guess guess,
            Kind kind,
            String name,
            boolean used,
            List<Activation> runs,
            Trace plug) {}

    private Optional<Draft> draft(Candidate candidate, Guess guess, List<Draft> costlier) {
        Find earlier = candidate.earlier();
        Load load = candidate.load();
        Portrait portrait = candidate.portrait();
        boolean confirmed = earlier != null && (earlier.confirmed() || (portrait.count() == 0 && earlier.used()));
        Kind kind = kindOf(candidate, guess);
        boolean believed = portrait.watts() > Crowds.SOCKET_WATTS
                ? portrait.count() > 1 && portrait.standsOut()
                : portrait.chance() <= Portrait.SURE_CHANCE && portrait.count() >= FEWEST_UNNAMED;
        boolean large = portrait.watts() >= Census.LEAST_WATTS || portrait.shape() == Activation.Shape.CYCLE;
        if (!confirmed && (costlier.size() >= MOST_FINDS || !large || (kind == Kind.OTHER && !believed))) {
            return Optional.empty();
        }
        // What is in use keeps its place on half the grounds, so that it does not come and go
        double needed = Math.min(days, SEASON_DAYS) / (earlier != null && earlier.used() ? 2 : 1);
        boolean earnsPlace = portrait.wattHours() * portrait.days() >= LEAST_WATT_HOURS * needed
                || (kind != Kind.OTHER && portrait.days() >= LEAST_PRESENCE * needed);
        boolean failed = load == null && earlier != null && !earlier.used();
        boolean used = confirmed
                || (earnsPlace
                        && !failed
                        && costlier.stream().filter(Draft::used).count() < MOST_USED);
        String name = earlier != null && earlier.model().kind() == kind
                ? earlier.model().name()
                : nameFor(kind, wanted -> names.contains(wanted) || known.holds(wanted));
        names.add(name);
        List<Activation> runs = load == null ? List.of() : FindFitter.runs(load, kind);
        Trace plug = runs.isEmpty() ? Trace.EMPTY : VirtualPlug.of(runs, sieve.mains());
        return Optional.of(new Draft(candidate, guess, kind, name, used, runs, plug));
    }

    /** A name that was given stays while it is fairly likely, or while nothing has been seen to judge it by. */
    private static Kind kindOf(Candidate candidate, Guess guess) {
        Find earlier = candidate.earlier();
        Kind was = earlier == null ? Kind.OTHER : earlier.model().kind();
        boolean stands = guess.of(was) >= Guess.KEPT && guess.probabilities().containsKey(was);
        if (earlier != null
                && (earlier.confirmed() || stands || candidate.portrait().count() == 0)) {
            return was;
        }
        return guess.kind(Guess.NAMED);
    }

    /** Of the drafts that are to be used, or of the others. */
    private Library fit(List<Draft> drafts, boolean used) {
        Map<String, Trace> plugs = new LinkedHashMap<>();
        Map<String, Kind> kinds = new HashMap<>();
        for (Draft draft : drafts) {
            if (draft.used() == used && !draft.runs().isEmpty()) {
                plugs.put(draft.name(), draft.plug());
                kinds.put(draft.name(), draft.kind());
            }
        }
        return plugs.isEmpty() && !used
                ? Library.EMPTY
                : FindFitter.fit(plugs, name -> kinds.getOrDefault(name, Kind.OTHER), sieve.mains());
    }

    /** Of the earlier model and this look's, the one that rests on more runs. */
    private Optional<Find> finish(Draft draft, Library fitted, Coverage trial) {
        Find earlier = draft.candidate().earlier();
        Appliance model = fitted.find(draft.name()).orElse(null);
        if (earlier != null
                && (model == null
                        || (earlier.model().kind() == draft.kind()
                                && earlier.used()
                                && earlier.agreement() > 0
                                && earlier.model().runs() >= model.runs()))) {
            Appliance kept = earlier.model().withKind(draft.kind()).withName(draft.name());
            return Optional.of(earlier.seen(draft.candidate().portrait(), draft.guess())
                    .as(kept, draft.used(), earlier.confirmed()));
        } else if (model == null) {
            return Optional.empty();
        }
        List<Activation> runs = draft.runs();
        double agreement = draft.used() ? trial.agreement(model, draft.plug()) : 0;
        boolean confirmed = earlier != null && earlier.confirmed();
        return Optional.of(new Find(
                model.withId(
                        earlier == null ? freeId(draft.name()) : earlier.model().id()),
                draft.candidate().portrait(),
                draft.guess(),
                confirmed || agreement >= (draft.kind() == Kind.OTHER ? UNNAMED_AGREEMENT : NAMED_AGREEMENT),
                confirmed,
                agreement,
                Wording.evidence(runs, sieve.mains().days(), facts.zone()),
                Suggestion.Occurrence.of(runs.subList(Math.max(0, runs.size() - OCCURRENCES_KEPT), runs.size()))));
    }

    /** A find that has changed its name still holds the id of its first. */
    private String freeId(String name) {
        Set<String> taken =
                before.finds().stream().map(find -> find.model().id()).collect(Collectors.toSet());
        String id = known.freeId(name);
        for (int number = 2; taken.contains(id); number++) {
            id = known.freeId(name + "-" + number);
        }
        return id;
    }
}
