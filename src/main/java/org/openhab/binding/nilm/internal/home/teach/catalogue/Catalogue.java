/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach.catalogue;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.StateFile;
import org.openhab.binding.nilm.internal.home.teach.Discovery;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryFile;

/**
 * The library of a household: the configured appliances, overlaid with what was learnt, and the file that keeps the
 * latter. A model that the user taught outlives any edit of the configuration. One that merely followed the drift of a
 * configured model gives way when that is edited or removed. Not thread-safe.
 */
@NonNullByDefault
public final class Catalogue {

    private static final int MOST_UNDONE = 10;

    private final Library configured;
    private final StateFile<Learnt> file;
    private final Map<String, String> adaptedFrom;
    private final Map<String, String> names;
    private final List<Change> changes;
    private final Map<String, Loan> loans;
    private final Notes notes;
    private final Journal journal;
    private Library models;
    private double adaptedAt;

    public Catalogue(Library configured, Path path, Problems problems) {
        this.configured = configured;
        file = new StateFile<>(path, Learnt.class, problems);
        if (!file.exists()
                && Stream.of("changes.jsonl", "totals")
                        .map(path::resolveSibling)
                        .anyMatch(Files::exists)) {
            problems.report(
                    "missing " + path,
                    tr(
                            "The file {0} is missing. The appliances that were taught or found, and all corrections, are lost with it.",
                            path));
        }
        Learnt learnt = file.load().orElseGet(Learnt::empty);
        journal = new Journal(path, learnt.serial(), problems);
        notes = Objects.requireNonNullElseGet(learnt.notes(), Notes::new);
        models = learnt.models();
        adaptedFrom = new TreeMap<>(learnt.adaptedFrom());
        names = new TreeMap<>(learnt.names());
        changes = new ArrayList<>(learnt.changes());
        loans = new TreeMap<>(learnt.loans());
        adaptedAt = learnt.adaptedAt();
        if (learnt.notes() == null) {
            // Version 1 took its fingerprints of an older form of the library.
            adaptedFrom.replaceAll((id, old) -> hasDriftedFromConfigured(id) ? fingerprint(id) : old);
        }
        learnt.adaptedFrom().keySet().forEach(this::dropIfOutdated);
        notes.finds.keySet().removeIf(id -> configured.byId(id).isPresent());
    }

    public Library library() {
        Map<String, Appliance> byId = new LinkedHashMap<>();
        Stream.concat(configured.appliances().stream(), models.appliances().stream())
                .forEach(model -> byId.put(model.id(), model));
        Set<String> taken = new HashSet<>();
        List<Appliance> named = byId.values().stream()
                .limit(Library.MAX_APPLIANCES)
                .map(model -> model.withName(freeName(nameOf(model), taken)))
                .toList();
        return new Library(named, models.background().isEmpty() ? configured.background() : models.background());
    }

    /** Adds a model, or replaces the one with its id. */
    public void put(Appliance model) {
        models = models.with(model.withName(freeName(model.name(), otherNames(model.id()))));
        adaptedFrom.remove(model.id());
    }

    public void rename(String id, String name) {
        names.put(id, name);
    }

    /** Forgets what was learnt of an appliance. A configured one remains, as configured. */
    public void forget(String id) {
        models = models.without(id);
        adaptedFrom.remove(id);
        names.remove(id);
        notes.finds.remove(id);
    }

    public boolean isRenamed(String id) {
        return names.containsKey(id);
    }

    public boolean isConfigured(String id) {
        return configured.byId(id).isPresent();
    }

    public boolean isTaught(String id) {
        return models.byId(id).isPresent() && !adaptedFrom.containsKey(id);
    }

    /** Takes over the models that have followed their appliances' drift. */
    public void adapt(Library adapted) {
        Library before = library();
        for (Appliance model : adapted.appliances()) {
            if (!before.appliances().contains(model)) {
                boolean taught = isTaught(model.id());
                put(model);
                if (!taught) {
                    adaptedFrom.put(model.id(), fingerprint(model.id()));
                }
            }
        }
        learnBackground(adapted);
    }

    /** Takes over what a library has newly learnt of the house's unmodelled loads. */
    public void learnBackground(Library learnt) {
        if (!learnt.background().isEmpty() && !learnt.background().equals(configured.background())) {
            models = new Library(models.appliances(), learnt.background());
        }
    }

    /** Notes how an appliance stands, before a change that {@link #undo} can take back. */
    public void remember(String description, String id) {
        remember(before(description, id));
    }

    public void remember(Change change) {
        if (changes.size() == MOST_UNDONE) {
            changes.remove(0);
        }
        journal.add(change.description());
        changes.add(change.stamped(journal.serial(), 0));
    }

    /** How an appliance stands now. */
    public Change before(String description, String id) {
        Library model = new Library(models.byId(id).stream().toList());
        return new Change(
                description,
                id,
                model,
                adaptedFrom.get(id),
                names.get(id),
                loans.get(id),
                notes.finds.get(id),
                null,
                null,
                null,
                0,
                0);
    }

    /** The ids that an undo may bring back. */
    public Set<String> restorable() {
        return changes.stream().map(Change::id).collect(Collectors.toSet());
    }

    public Optional<Change> lastChange() {
        return changes.isEmpty() ? Optional.empty() : Optional.of(changes.get(changes.size() - 1));
    }

    /** Dates the change that was just remembered, and returns it; empty if there is none. */
    public Optional<Change> dateNewChange(double now) {
        Optional<Change> fresh = lastChange().filter(last -> last.number() > 0 && last.at() == 0);
        fresh.ifPresent(last -> changes.set(changes.size() - 1, last.stamped(last.number(), now)));
        return fresh;
    }

    /** Takes back the {@link #lastChange}. */
    public void undo() {
        Change change = changes.remove(changes.size() - 1);
        journal.add(tr("undoing {0}", change.description()));
        if (change.correction() != null && !notes.corrections.isEmpty()) {
            notes.corrections.remove(notes.corrections.size() - 1);
        }
        notes.rejections.remove(change.rejection());
        restore(change);
        Optional.ofNullable(change.also()).ifPresent(this::restore);
    }

    private void restore(Change change) {
        String id = change.id();
        boolean removed = models.byId(id).isEmpty();
        if (change.model().appliances().isEmpty()) {
            forget(id);
        } else {
            put(change.model().appliances().get(0));
        }
        names.compute(id, (key, name) -> change.name());
        notes.finds.compute(id, (key, found) -> change.found());
        if (removed) {
            loans.computeIfAbsent(id, key -> change.loan());
        }
        if (adaptedFrom.compute(id, (key, basis) -> change.adaptedFrom()) != null) {
            dropIfOutdated(id);
        }
    }

    /** The borrowed plugs by appliance id, to read and change. */
    public Map<String, Loan> loans() {
        return loans;
    }

    /** What {@link Discovery#AUTO} means here. The first call decides it for good. */
    public boolean discoversUnasked(boolean fresh) {
        boolean decided = Objects.requireNonNullElse(
                notes.discovers, fresh && library().appliances().isEmpty());
        if (notes.discovers == null) {
            notes.discovers = decided;
            save();
        }
        return decided;
    }

    public Notes notes() {
        return notes;
    }

    public double adaptedAt() {
        return adaptedAt;
    }

    public void adaptedAt(double time) {
        adaptedAt = time;
    }

    /** Returns false if what was learnt is only in memory. */
    public boolean save() {
        boolean saved =
                file.save(new Learnt(models, adaptedFrom, names, changes, loans, adaptedAt, journal.serial(), notes));
        if (saved) {
            journal.save();
        }
        return saved;
    }

    private void dropIfOutdated(String id) {
        if (!fingerprint(id).equals(adaptedFrom.get(id))) {
            adaptedFrom.remove(id);
            models = models.without(id);
        }
    }

    private boolean hasDriftedFromConfigured(String id) {
        ToDoubleFunction<Appliance> firstSize =
                model -> Math.log(model.watts()) - model.imprint().drift();
        return models.byId(id)
                .flatMap(adapted -> configured
                        .byId(id)
                        .filter(model ->
                                Math.abs(firstSize.applyAsDouble(model) - firstSize.applyAsDouble(adapted)) < 0.01))
                .isPresent();
    }

    private String fingerprint(String id) {
        return Integer.toHexString(
                LibraryFile.format(new Library(configured.byId(id).stream().toList()))
                        .hashCode());
    }

    private String nameOf(Appliance model) {
        return names.getOrDefault(
                model.id(), configured.byId(model.id()).orElse(model).name());
    }

    private Set<String> otherNames(String id) {
        return models.without(id).appliances().stream()
                .map(model -> model.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** The configuration can come to use a name that a learnt model already has. */
    private static String freeName(String wanted, Set<String> taken) {
        String name = wanted;
        for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
            name = wanted.substring(0, Math.min(wanted.length(), Appliance.MAX_NAME - 4)) + " " + number;
        }
        return name;
    }
}
