/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.energy.Correction;
import org.openhab.binding.nilm.internal.home.energy.Revision;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Catalogue;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Change;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Notes;
import org.openhab.binding.nilm.internal.home.teach.catalogue.OpenLesson;
import org.openhab.binding.nilm.internal.home.teach.plug.PlugLoans;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Names;

/**
 * Makes changes to the catalogue one at a time, and after each puts it into effect and saves it. Its monitor guards the
 * catalogue, so everything but {@link #edit}, {@link #maintain}, {@link #close} and {@link #view} needs it held.
 */
@NonNullByDefault
public final class Editor {

    /** A change to the catalogue, which returns the answer for the user. */
    public interface Edit {
        String apply() throws TeachingException, LearningException;
    }

    /** What others may read without waiting for a change to end. */
    public record View(
            List<PlugReport> plugs,
            Optional<Change> lastChange,
            Optional<OpenLesson> lesson,
            List<Correction> corrections,
            List<Finding> findings,
            Set<String> removable) {}

    private final Catalogue catalogue;
    private final RecentMains recent;
    private final PlugLoans loans;
    private final TeachingHost house;
    private volatile Library library;
    private @Nullable Change undone;
    private Revision.@Nullable Stretch taught;
    private boolean unsaved;
    private boolean closed;
    private volatile View view;

    Editor(Catalogue catalogue, RecentMains recent, PlugLoans loans, TeachingHost house) {
        this.catalogue = catalogue;
        this.recent = recent;
        this.loans = loans;
        this.house = house;
        library = catalogue.library();
        view = look(catalogue, loans);
        recent.follow(loans.sources());
    }

    public String edit(Edit edit) throws TeachingException {
        try {
            synchronized (this) {
                if (closed) {
                    throw new TeachingException(tr("The bridge is restarting. Try again in a moment."));
                }
                taught = null;
                String answer = edit.apply();
                commit(true);
                return unsaved
                        ? answer + "\n" + tr("This could not be saved yet, and a restart would lose it.")
                        : answer;
            }
        } catch (LearningException | IllegalArgumentException e) {
            throw new TeachingException(e);
        } finally {
            house.deliver();
        }
    }

    /** Runs work that nobody asked for, which returns whether it changed anything, and retries a save that failed. */
    synchronized void maintain(BooleanSupplier work) {
        if (!closed && (work.getAsBoolean() || unsaved)) {
            commit(false);
        }
    }

    synchronized void close() {
        if (unsaved) {
            catalogue.save();
        }
        closed = true;
    }

    /** The library that is in effect. */
    public Library library() {
        return library;
    }

    public View view() {
        return view;
    }

    /** Adds or replaces a model, as a change that can be undone. Its text is marked, and has a place for the name. */
    public void put(String change, Appliance model) throws TeachingException {
        requireRoom(model);
        catalogue.remember(tr(change, model.name()), model.id());
        replace(model);
    }

    /** Notes that this edit rests on a run that a person has shown between two times. */
    public void shown(double from, double to) {
        taught = new Revision.Stretch(from, to);
    }

    /** Takes back the last change. */
    void undo(Change last) {
        catalogue.undo();
        undone = last;
    }

    /** Puts a model in place of whatever discovery made of its appliance. */
    public void replace(Appliance model) {
        catalogue.put(model);
        catalogue.notes().finds.remove(model.id());
    }

    public void requireRoom(Appliance model) throws TeachingException {
        if (library.appliances().size() >= Library.MAX_APPLIANCES
                && library.byId(model.id()).isEmpty()) {
            throw new TeachingException(tr("There can be at most {0} appliances.", Library.MAX_APPLIANCES));
        }
    }

    public Appliance known(String nameOrId) throws TeachingException {
        return library.find(nameOrId.strip())
                .orElseThrow(() -> new TeachingException(tr("There is no appliance called \"{0}\".", nameOrId)));
    }

    public void requireFree(String name, String id) throws TeachingException {
        if (library.without(id).find(name).isPresent()) {
            throw new TeachingException(tr("There is already an appliance called \"{0}\".", name));
        }
    }

    /** The name without stray spaces, if an appliance may have it. */
    public static String checked(String name) throws TeachingException {
        try {
            String tidy = Names.tidy(name);
            Names.checkNew(tidy);
            return tidy;
        } catch (IllegalArgumentException e) {
            throw new TeachingException(e);
        }
    }

    /** The kind that a user gave outright; null if the text is blank. */
    public static @Nullable Kind kind(String text) throws TeachingException {
        try {
            return text.isBlank() ? null : Kind.given(text);
        } catch (IllegalArgumentException e) {
            throw new TeachingException(String.valueOf(e.getMessage()));
        }
    }

    private static View look(Catalogue catalogue, PlugLoans loans) {
        Library library = catalogue.library();
        Notes notes = catalogue.notes();
        return new View(
                loans.reports(library),
                catalogue.lastChange(),
                Optional.ofNullable(notes.lesson),
                List.copyOf(notes.corrections),
                notes.finds.values().stream()
                        .map(Notes.Found::finding)
                        .map(one -> library.byId(one.id())
                                .map(model -> one.as(one.id(), model.name(), one.state()))
                                .orElse(one))
                        .toList(),
                library.appliances().stream()
                        .map(Appliance::id)
                        .filter(id -> !catalogue.isConfigured(id) || catalogue.isTaught(id))
                        .collect(Collectors.toSet()));
    }

    /** @param asked false for the routine refinement of models, which is not worth rewriting the past for */
    private void commit(boolean asked) {
        Library changed = catalogue.library();
        Revision revision = revisionFor(changed, asked);
        undone = null;
        boolean corrected = !catalogue.notes().corrections.equals(view.corrections());
        // A listener that hears of the new library may ask for the findings at once.
        view = look(catalogue, loans);
        if (revision != null || corrected || !changed.equals(library)) {
            Set<String> remodelled = changed.appliances().stream()
                    .filter(this::isRemodelled)
                    .map(Appliance::id)
                    .collect(Collectors.toSet());
            house.use(new LibraryChange(changed, remodelled, catalogue.restorable(), view.corrections(), revision));
            library = changed;
        }
        Set<String> followed = recent.plugSources();
        recent.follow(loans.sources());
        if (!followed.equals(recent.plugSources())) {
            house.followPlugs(recent.plugSources());
        }
        unsaved = !catalogue.save();
    }

    /** What a change of the models does to the past; null if nothing. */
    private @Nullable Revision revisionFor(Library changed, boolean asked) {
        double now = house.now();
        Change back = undone;
        Change change = back != null ? back : catalogue.dateNewChange(now).orElse(null);
        Map<String, Object> before = essence(library, asked);
        Map<String, Object> after = essence(changed, asked);
        Correction correction = change == null ? null : change.correction();
        // A correction is about one run. What the known appliances learn from it counts only from now on.
        Set<String> ids = Stream.concat(
                        after.keySet().stream(), back == null ? Stream.empty() : before.keySet().stream())
                .filter(id -> correction == null
                        ? !Objects.equals(before.get(id), after.get(id))
                        : before.containsKey(id) != after.containsKey(id))
                .collect(Collectors.toCollection(TreeSet::new));
        if (correction != null && correction.isWrittenIn()) {
            ids.add(correction.id());
            Optional.ofNullable(correction.actualId()).ifPresent(ids::add);
        }
        if (ids.isEmpty()) {
            return null;
        }
        int number = change == null ? 0 : change.number();
        return back != null && number > 0
                ? new Revision(ids, back.at(), now, -number, null, false)
                : new Revision(ids, now - Teaching.DAYS_REMEMBERED * 86_400.0, now, number, taught, false);
    }

    private static Map<String, Object> essence(Library models, boolean exact) {
        return models.appliances().stream()
                .collect(Collectors.toMap(Appliance::id, model -> exact ? model.withName("any") : model.origin()));
    }

    /** Wear and renaming leave a model's origin, and what it was learnt from, as they were. */
    private boolean isRemodelled(Appliance model) {
        return library.byId(model.id())
                .filter(old -> old.origin() == model.origin()
                        && old.runs() == model.runs()
                        && (Objects.equals(
                                        old.imprint().studies(), model.imprint().studies())
                                || old.stages().equals(model.stages()))
                        && old.examples().equals(model.examples()))
                .isEmpty();
    }
}
