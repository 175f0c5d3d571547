/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach.find;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.teach.Finding;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Catalogue;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Likeness;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Notes;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.discover.Discoverer;
import org.openhab.binding.nilm.internal.learn.discover.Find;
import org.openhab.binding.nilm.internal.learn.discover.Suggestion;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Names;

/** One look through the mains, which adds new finds to the catalogue and improves or withdraws the earlier ones. */
@NonNullByDefault
final class FindReview {
    /** The latest runs of a find that are kept to show on the page. */
    private static final int OCCURRENCES_KEPT = 30;

    /** A find of fewer runs may turn out to be a part of another appliance. */
    private static final int FIRM_RUNS = 3;

    /** An accepted find of so many runs is left to drift like any other model. */
    private static final int SETTLED_RUNS = 10;

    /** How much further than {@link Likeness} allows a model of one kind may move, as a programme's parts are found. */
    private static final double WITHIN_KIND = 3;

    private final Catalogue catalogue;
    private final Notes notes;
    private final double now;

    /** The earlier finds that are looked for anew, and that this look has not met yet. */
    private final List<Notes.Found> unmet;

    FindReview(Catalogue catalogue, double now) {
        this.catalogue = catalogue;
        this.notes = catalogue.notes();
        this.now = now;
        unmet = notes.finds.values().stream()
                .filter(this::isProvisional)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Returns a line for each new find. */
    List<String> of(Trace mains) {
        Library known = catalogue.library();
        for (Notes.Found found : unmet) {
            known = known.without(found.finding().id());
        }
        Discoverer.Result result = Discoverer.discover(known, mains);
        if (known.appliances().isEmpty()) {
            // Otherwise it takes the steps of the known appliances for strangers'.
            catalogue.learnBackground(new Library(List.of(), result.background()));
        }
        List<Find> finds = result.finds().stream()
                .filter(find -> !notes.rejects(Likeness.of(find.model())))
                .toList();
        // Within their kinds first, since a washer and a dishwasher are much alike by their figures
        Map<Find, Notes.Found> earlier = new IdentityHashMap<>();
        for (boolean sameKind : new boolean[] {true, false}) {
            finds.forEach(find -> earlier.computeIfAbsent(find, key -> meet(find.model(), sameKind)));
        }
        List<String> news = new ArrayList<>();
        finds.forEach(find -> update(earlier.get(find), find).ifPresent(news::add));
        unmet.stream()
                .filter(this::isRefuted)
                .forEach(gone -> catalogue.forget(gone.finding().id()));
        return news;
    }

    /** Whether more days may give a better model. */
    private boolean isProvisional(Notes.Found found) {
        boolean corrected = notes.corrections.stream()
                .anyMatch(one -> one.id().equals(found.finding().id()));
        return !corrected
                && (found.finding().state() != Finding.State.ACCEPTED
                        || found.appliance().runs() < SETTLED_RUNS);
    }

    /** Takes the nearest unmet find that is alike. */
    private Notes.@Nullable Found meet(Appliance model, boolean sameKind) {
        ToDoubleFunction<Notes.Found> distance =
                found -> Likeness.of(found.appliance()).distance(Likeness.of(model));
        Optional<Notes.Found> nearest = unmet.stream()
                .filter(found -> !sameKind || found.appliance().kind() == model.kind())
                .filter(found -> distance.applyAsDouble(found) <= (sameKind ? WITHIN_KIND : 1))
                .min(Comparator.comparingDouble(distance));
        nearest.ifPresent(unmet::remove);
        return nearest.orElse(null);
    }

    /** Returns a line for the user, if there is news. */
    private Optional<String> update(Notes.@Nullable Found old, Find find) {
        if (old == null) {
            return Optional.of(add(find));
        }
        Finding was = old.finding();
        boolean better = find.sure() && find.model().runs() > old.appliance().runs();
        boolean misnamed = better && old.appliance().kind() != find.model().kind() && !isVouchedFor(was);
        if (was.state() == Finding.State.SUGGESTED || misnamed) {
            catalogue.forget(was.id());
            return Optional.of(add(find)).filter(line -> find.sure());
        } else if (better) {
            take(find, find.model().withId(was.id()).withName(was.name()), was.state());
        }
        return Optional.empty();
    }

    private boolean isVouchedFor(Finding finding) {
        return finding.state() == Finding.State.ACCEPTED || catalogue.isRenamed(finding.id());
    }

    /** For one that was not found again: whether it rested on little, and the same days now tell otherwise. */
    private boolean isRefuted(Notes.Found found) {
        double remembered = now - Teaching.DAYS_REMEMBERED * 86_400.0;
        return !isVouchedFor(found.finding())
                && (found.finding().state() == Finding.State.SUGGESTED
                        || (found.appliance().runs() < FIRM_RUNS
                                && found.finding().occurrences().stream().allMatch(run -> run.from() > remembered)));
    }

    private String add(Find find) {
        boolean used = find.sure() && catalogue.library().appliances().size() < Library.MAX_APPLIANCES;
        Appliance model = withFreeName(find.model());
        take(find, model, used ? Finding.State.ADDED : Finding.State.SUGGESTED);
        return (used ? "Added " : "Suggested ") + model.name() + ". " + find.evidence() + ". " + find.certainty() + ".";
    }

    private void take(Find find, Appliance model, Finding.State state) {
        List<Suggestion.Occurrence> runs = find.occurrences();
        List<Suggestion.Occurrence> latest =
                List.copyOf(runs.subList(Math.max(0, runs.size() - OCCURRENCES_KEPT), runs.size()));
        notes.keep(new Finding(model.id(), model.name(), state, find.evidence(), find.certainty(), latest), model);
        if (state != Finding.State.SUGGESTED) {
            catalogue.put(model);
        }
    }

    private Appliance withFreeName(Appliance model) {
        String name = Discoverer.nameFor(model.kind(), this::isTaken);
        return model.withName(name).withId(Names.idFor(name));
    }

    /** An id that an undo may bring back still has its counter and its Thing. */
    private boolean isTaken(String name) {
        String id = Names.idFor(name);
        return catalogue.library().holds(name)
                || notes.finds.containsKey(id)
                || catalogue.loans().containsKey(id)
                || catalogue.restorable().contains(id);
    }
}
