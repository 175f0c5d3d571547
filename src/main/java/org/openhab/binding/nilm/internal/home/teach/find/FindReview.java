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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.teach.Finding;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Catalogue;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Notes;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.discover.Discoverer;
import org.openhab.binding.nilm.internal.learn.discover.Find;
import org.openhab.binding.nilm.internal.learn.discover.Guess;
import org.openhab.binding.nilm.internal.learn.discover.HomeFacts;
import org.openhab.binding.nilm.internal.learn.discover.Portrait;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Names;
import org.openhab.binding.nilm.internal.model.Origin;

/** One look through the mains, which adds new finds to the catalogue and improves or withdraws the earlier ones. */
@NonNullByDefault
final class FindReview {

    /** An accepted find of so many runs is left to adapt like any other model. */
    private static final int SETTLED_RUNS = 10;

    private final Catalogue catalogue;
    private final Notes notes;
    /** The earlier finds that more days may improve, by id. */
    private final Map<String, Find> earlier = new LinkedHashMap<>();

    FindReview(Catalogue catalogue) {
        this.catalogue = catalogue;
        this.notes = catalogue.notes();
        for (Notes.Found found : notes.finds.values()) {
            Appliance model = catalogue.library().byId(found.finding().id()).orElse(found.appliance());
            Find find = findOf(found, model);
            if (isProvisional(find, model)) {
                earlier.put(model.id(), find);
            }
        }
    }

    /** Returns a line for each find that is new, or has a new name. */
    List<String> of(Trace mains, HomeFacts facts) {
        Library known = catalogue.library();
        for (String id : earlier.keySet()) {
            known = known.without(id);
        }
        Discoverer.Knowledge before = new Discoverer.Knowledge(
                List.copyOf(earlier.values()), notes.lookedDays, notes.lookedFrom, notes.lookedUntil, List.of());
        Discoverer.Knowledge now = Discoverer.look(known, before, mains, facts);
        notes.lookedDays = now.days();
        notes.lookedFrom = now.from();
        notes.lookedUntil = now.until();
        if (known.appliances().isEmpty()) {
            // Otherwise it takes the steps of the known appliances for strangers'.
            catalogue.learnBackground(new Library(List.of(), now.background()));
        }
        Set<String> kept = now.finds().stream().map(find -> find.model().id()).collect(Collectors.toSet());
        earlier.keySet().stream().filter(id -> !kept.contains(id)).forEach(catalogue::forget);
        List<String> news = new ArrayList<>();
        now.finds().forEach(find -> take(find, earlier.get(find.model().id())).ifPresent(news::add));
        return news;
    }

    /** A name that a person gave confirms it, and may tell its kind; the model is then drawn anew for that kind. */
    private Find findOf(Notes.Found found, Appliance model) {
        Finding finding = found.finding();
        boolean confirmed = finding.state() == Finding.State.ACCEPTED || catalogue.isRenamed(model.id());
        Kind told = confirmed && Kind.of(model.name()) != Kind.OTHER ? Kind.of(model.name()) : model.kind();
        Finding.Grounds grounds = Objects.requireNonNullElseGet(
                finding.grounds(),
                () -> new Finding.Grounds(Portrait.of(model), new Guess(Map.of(model.kind(), Guess.NAMED)), 0));
        return new Find(
                model.withKind(told),
                grounds.portrait(),
                grounds.guess(),
                finding.state() != Finding.State.SUGGESTED,
                confirmed,
                told == found.appliance().kind() ? grounds.agreement() : 0,
                finding.evidence(),
                finding.occurrences());
    }

    /** Whether more days may give a better model. */
    private boolean isProvisional(Find find, Appliance model) {
        boolean corrected = notes.corrections.stream().anyMatch(one -> one.id().equals(model.id()));
        return !corrected
                && model.origin() == Origin.DISCOVERED
                && (!find.confirmed() || find.agreement() == 0 || model.runs() < SETTLED_RUNS);
    }

    /** Returns a line for the user, if there is news. */
    private Optional<String> take(Find find, @Nullable Find old) {
        if (old == null && notes.rejects(Likeness.of(find.model()))) {
            return Optional.empty();
        }
        // The id of a wrong name would mislead, while one that tells no kind can stay with its counter
        boolean misnamed = old != null
                && old.model().kind() != Kind.OTHER
                && old.model().kind() != find.model().kind();
        boolean withdrawn = old != null && old.used() && !find.used();
        if (misnamed || withdrawn) {
            catalogue.forget(find.model().id());
        }
        Appliance model = old == null || misnamed ? withFreeName(find.model()) : find.model();
        boolean inLibrary = catalogue.library().byId(model.id()).isPresent();
        boolean used =
                find.used() && (inLibrary || catalogue.library().appliances().size() < Library.MAX_APPLIANCES);
        Finding.State state =
                find.confirmed() ? Finding.State.ACCEPTED : used ? Finding.State.ADDED : Finding.State.SUGGESTED;
        notes.keep(Finding.of(find.as(model, used, find.confirmed()), state), model);
        if (used) {
            catalogue.put(model);
        }
        if (old == null || used && !inLibrary) {
            String grounds = find.evidence() + ". " + find.certainty() + ".";
            return Optional.of(
                    used
                            ? tr("Added {0}. {1}", model.name(), grounds)
                            : tr("Suggested {0}. {1}", model.name(), grounds));
        }
        return old.model().name().equals(model.name())
                ? Optional.empty()
                : Optional.of(tr("{0} is now called {1}. {2}.", old.model().name(), model.name(), find.certainty()));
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
