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

import static org.openhab.binding.nilm.internal.text.Texts.mark;
import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.teach.Editor;
import org.openhab.binding.nilm.internal.home.teach.Finding;
import org.openhab.binding.nilm.internal.home.teach.RecentMains;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;
import org.openhab.binding.nilm.internal.home.teach.TeachingHost;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Catalogue;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Notes;
import org.openhab.binding.nilm.internal.home.teach.lesson.Lessons;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.discover.Discoverer;
import org.openhab.binding.nilm.internal.learn.discover.HomeFacts;
import org.openhab.binding.nilm.internal.learn.discover.Suggester;
import org.openhab.binding.nilm.internal.learn.discover.Suggestion;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Names;
import org.openhab.binding.nilm.internal.model.Origin;

/** What the mains itself suggests: appliances that were discovered, patterns without a name, and what was rejected. */
@NonNullByDefault
public final class Finds {
    private static final double DAY = 86_400;

    /** Seconds that are looked through, so that a weekly habit shows, and for which the result is kept, as it takes long. */
    private static final double SUGGESTING_SPAN = 7 * DAY;

    private static final double SUGGESTIONS_STALE = 900;

    private final Editor editor;
    private final Catalogue catalogue;
    private final Notes notes;
    private final RecentMains recent;
    private final TeachingHost house;
    private final Circumstances circumstances = new Circumstances();

    private Library suggestedFor = Library.EMPTY;
    private List<Suggestion> suggestions = List.of();
    private double suggestedAt = Double.NEGATIVE_INFINITY;

    public Finds(Editor editor, Catalogue catalogue, RecentMains recent, TeachingHost house) {
        this.editor = editor;
        this.catalogue = catalogue;
        this.notes = catalogue.notes();
        this.recent = recent;
        this.house = house;
    }

    public List<Suggestion> suggestions() {
        synchronized (editor) {
            if (house.uptime() - suggestedAt >= SUGGESTIONS_STALE || !suggestedFor.equals(editor.library())) {
                suggestedFor = editor.library();
                suggestions = Suggester.suggest(suggestedFor, latest(SUGGESTING_SPAN));
                suggestedAt = house.uptime();
            }
            return suggestions.stream()
                    .filter(one -> !notes.rejects(one.likeness()))
                    .toList();
        }
    }

    public String nameSuggestion(String id, String name) throws TeachingException {
        return editor.edit(() -> {
            Appliance model =
                    Suggester.adopt(editor.library(), suggestion(id), Editor.checked(name), latest(SUGGESTING_SPAN));
            editor.put(mark("naming {0}"), model);
            return Lessons.answer(model, Likeness.warnings(model, catalogue.library()));
        });
    }

    public String discover() throws TeachingException {
        return editor.edit(() -> {
            List<String> news = look();
            return news.isEmpty()
                    ? tr(
                            "Nothing new was found in {0} of readings. An appliance must have run several times.",
                            Describe.duration(
                                    latest(Teaching.DAYS_REMEMBERED * DAY).seconds()))
                    : String.join("\n", news);
        });
    }

    /** Looks through older readings, such as imported history. */
    public List<String> discover(Trace mains) throws TeachingException {
        List<String> news = new ArrayList<>();
        editor.edit(() -> {
            news.addAll(look(mains));
            return "";
        });
        return news;
    }

    /** What the household has said that it has and lacks; empty if it has not answered the checklist. */
    public Optional<HomeFacts> told() {
        Map<Kind, Boolean> answers = notes.owns;
        HomeFacts facts = circumstances.facts(Objects.requireNonNullElse(answers, Map.of()), Double.NaN);
        return Optional.of(facts)
                .filter(given -> answers != null
                        || !given.have().isEmpty()
                        || !given.lacks().isEmpty());
    }

    public Circumstances circumstances() {
        return circumstances;
    }

    /** Takes what the household says that it has and lacks, and names the finds anew. */
    public String tell(Set<Kind> have, Set<Kind> lacks) throws TeachingException {
        return editor.edit(() -> {
            Map<Kind, Boolean> answers = new TreeMap<>();
            have.forEach(kind -> answers.put(kind, true));
            for (Kind kind : lacks) {
                if (answers.put(kind, false) != null) {
                    throw new TeachingException(tr("A home cannot both have and lack {0}.", kind.id()));
                }
            }
            notes.owns = answers;
            List<String> lines = new ArrayList<>(List.of(tr("Thank you. This helps to name what is found.")));
            if (!notes.finds.isEmpty()) {
                lines.addAll(look());
            }
            return String.join("\n", lines);
        });
    }

    /** Looks once a day, from a day after the first call. Returns whether anything changed. Needs the editor held. */
    public boolean lookIfDue() {
        if (notes.discoveredAt == 0) {
            notes.discoveredAt = house.now();
        } else if (Math.abs(house.now() - notes.discoveredAt) >= DAY) {
            look();
        } else {
            return false;
        }
        return true;
    }

    public String accept(String id, String name) throws TeachingException {
        return editor.edit(() -> {
            Notes.Found found = found(id)
                    .orElseThrow(
                            () -> new TeachingException(tr("There is no find \"{0}\". List the finds again.", id)));
            boolean suggested = found.finding().state() == Finding.State.SUGGESTED;
            Appliance model =
                    suggested ? found.appliance() : editor.known(found.finding().id());
            String wanted = name.isBlank() ? model.name() : Editor.checked(name);
            Optional<Appliance> known = editor.library().without(model.id()).find(wanted);
            if (known.isPresent()) {
                return merge(model, known.get());
            }
            editor.requireRoom(model);
            catalogue.remember(tr("accepting {0}", wanted), model.id());
            catalogue.put(Kind.of(wanted) == Kind.OTHER ? model : model.withKind(Kind.of(wanted)));
            catalogue.rename(model.id(), wanted);
            notes.keep(found.finding().as(model.id(), wanted, Finding.State.ACCEPTED), found.appliance());
            return tr("Accepted {0}: {1}.", wanted, Describe.model(model));
        });
    }

    /** The find was more of a known appliance. A model from a plug or from lessons is better than any drawn from the mains. */
    private String merge(Appliance find, Appliance known) throws LearningException {
        Optional<Appliance> both = known.origin() == Origin.PLUG || known.origin() == Origin.TAUGHT
                ? Optional.empty()
                : Suggester.absorb(editor.library().without(find.id()), known, find, latest(Discoverer.SPAN));
        String description = tr("joining {0} to {1}", find.name(), known.name());
        catalogue.remember(catalogue
                .before(description, find.id())
                .with(Likeness.of(find))
                .and(catalogue.before(description, known.id())));
        notes.rejections.add(Likeness.of(find));
        catalogue.forget(find.id());
        both.ifPresent(editor::replace);
        return both.isPresent()
                ? tr("{0} has learnt from the runs of {1}, and takes its place.", known.name(), find.name())
                : tr(
                        "Removed {1}. {0} keeps its model; teach it one of those runs if it misses them.",
                        known.name(), find.name());
    }

    public String reject(String id) throws TeachingException {
        return editor.edit(() -> {
            Optional<Notes.Found> found = found(id);
            if (found.isPresent()) {
                return reject(mark("rejecting {0}"), found.get());
            }
            Suggestion suggestion = suggestion(id);
            String pattern = tr(
                    "the pattern of {0} for {1}",
                    Describe.power(suggestion.watts()), Describe.duration(suggestion.seconds()));
            remember(tr("rejecting {0}", pattern), "", suggestion.likeness());
            return tr("Rejected {0}. It will not be suggested again.", pattern);
        });
    }

    /**
     * Removes a find and its appliance for good. Needs the editor held.
     *
     * @param change a marked text with a place for the name, such as "removing {0}"
     */
    public String reject(String change, Notes.Found found) {
        String id = found.finding().id();
        String name = editor.library().byId(id).orElse(found.appliance()).name();
        remember(tr(change, name), id, Likeness.of(found.appliance()));
        catalogue.forget(id);
        return tr("Removed {0}, and it will not be suggested again. Undo brings it back.", name);
    }

    private void remember(String description, String id, Likeness rejected) {
        catalogue.remember(catalogue.before(description, id).with(rejected));
        notes.rejections.add(rejected);
    }

    private Optional<Notes.Found> found(String nameOrId) {
        String wanted = nameOrId.strip();
        String id = editor.library().find(wanted).map(Appliance::id).orElseGet(() -> Names.idFor(wanted));
        return Optional.ofNullable(notes.finds.getOrDefault(wanted, notes.finds.get(id)));
    }

    private Suggestion suggestion(String id) throws TeachingException {
        return Suggestion.find(suggestions(), id)
                .orElseThrow(() ->
                        new TeachingException(tr("There is no suggestion \"{0}\". List the suggestions again.", id)));
    }

    /** Returns a line for each new find. */
    private List<String> look() {
        notes.discoveredAt = house.now();
        return look(latest(Discoverer.SPAN));
    }

    private List<String> look(Trace mains) {
        Map<Kind, Boolean> answers = Objects.requireNonNullElse(notes.owns, Map.of());
        return new FindReview(catalogue).of(mains, circumstances.facts(answers, house.volts()));
    }

    private Trace latest(double seconds) {
        return recent.mains(house.now() - seconds, house.now());
    }
}
