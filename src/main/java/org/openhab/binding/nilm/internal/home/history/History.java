/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.history;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.backup.DataException;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.StateFile;

/** Imports the history that a user already has, one step at a time, and carries on after a restart. Thread-safe. */
@NonNullByDefault
public final class History {
    /** At openHAB's start, a persistence service may come some minutes after the binding. */
    private static final int TRIES_AFTER_A_RESTART = 600;

    private final Object working = new Object();
    private final StateFile<Import> file;
    private final Backfill backfill;
    private volatile Archive.@Nullable Shelf shelf;
    private @Nullable Import job;
    private @Nullable Archive archive;
    private @Nullable Import opened;
    private int triesLeft = TRIES_AFTER_A_RESTART;
    private boolean closed;

    public History(Path folder, Problems problems, Backfill backfill) {
        this.file = new StateFile<>(folder.resolve("import.jsonl"), Import.class, problems);
        this.backfill = backfill;
        this.job = file.load().orElse(null);
    }

    /** Says where archives are to be had. Without this there is no import. */
    public void use(Archive.Shelf archives) {
        shelf = archives;
    }

    public boolean isPossible() {
        return shelf != null;
    }

    public List<String> services() {
        return Optional.ofNullable(shelf).map(Archive.Shelf::services).orElse(List.of());
    }

    /** The last import, finished or not. */
    public synchronized Optional<Import> last() {
        return Optional.ofNullable(job);
    }

    public String describe() {
        return last().map(Import::describe).orElseGet(() -> tr("No history has been read."));
    }

    /**
     * Asks for an import, which {@link #work} then does.
     *
     * @param name of a persistence service or else of a file; blank for the likeliest service
     * @param column of a file's mains; blank to go by the columns' names
     */
    public String start(String name, String column) throws DataException {
        List<String> services = services();
        if (name.isBlank() && services.isEmpty()) {
            throw new DataException(tr("No persistence service holds this meter's power. Give the name of a file."));
        }
        String wanted = name.isBlank() ? services.get(0) : name.strip();
        try {
            if (!services.contains(wanted)) {
                idleShelf().requireFile(wanted);
            }
        } catch (IOException e) {
            throw new DataException(String.valueOf(e.getMessage()));
        }
        return start(new Archive.Origin(!services.contains(wanted), wanted, column.strip()));
    }

    public String upload(InputStream content, String column) throws DataException {
        try {
            return start(new Archive.Origin(true, idleShelf().store(content), column.strip()));
        } catch (IOException e) {
            throw new DataException(tr("The file could not be stored ({0}).", e.getMessage()));
        }
    }

    /** What has been added stays. */
    public synchronized String cancel() throws DataException {
        return keep(running()
                        .orElseThrow(() -> new DataException(tr("No history is being read.")))
                        .ended(Import.State.CANCELLED, ""))
                .describe();
    }

    /**
     * Does the next step, if there is one, which takes some seconds. Call it about every second.
     *
     * @return whether there is more to do at once
     */
    public boolean work() {
        synchronized (working) {
            Import before = running().orElse(null);
            Archive.Shelf archives = shelf;
            if (before == null || archives == null) {
                release();
                return false;
            }
            Import after = before.ended(Import.State.FAILED, tr("Please report this, with openHAB's log."));
            try {
                after = advance(before, archives);
            } catch (IOException e) {
                after = before.ended(Import.State.FAILED, String.valueOf(e.getMessage()));
            } finally {
                finishStep(before, after);
            }
            return after != before && running().isPresent();
        }
    }

    /** Runs something between two steps. A save in the middle of one would drop its oldest minutes before they are totalled. */
    public void betweenSteps(Runnable task) {
        synchronized (working) {
            task.run();
        }
    }

    /** Does no more steps, as another household may take over the files. A step that is under way is done again by that. */
    public void close() {
        synchronized (this) {
            closed = true;
        }
        betweenSteps(this::release);
    }

    private Import advance(Import before, Archive.Shelf archives) throws IOException {
        if (!before.origin().file()
                && !archives.services().contains(before.origin().name())
                && mayWait()) {
            return before;
        }
        Archive source = archive;
        if (source == null || opened != before) {
            release();
            source = archives.open(before.origin());
            archive = source;
        }
        Import after = before.isBegun() ? backfill.step(before, source) : backfill.begin(before, source);
        opened = after;
        return after;
    }

    private synchronized boolean mayWait() {
        return triesLeft-- > 0;
    }

    /** Unless it was cancelled meanwhile. */
    private synchronized void finishStep(Import before, Import after) {
        if (job == before && !closed) {
            keep(after);
        }
    }

    private synchronized String start(Archive.Origin origin) throws DataException {
        idleShelf();
        triesLeft = 0;
        keep(Import.of(origin));
        return tr(
                "Reading the history in {0}. The bill fills backwards, and the page shows how far it has got.",
                origin.name());
    }

    private Archive.Shelf idleShelf() throws DataException {
        if (running().isPresent()) {
            throw new DataException(tr("A history is already being read. Wait for it, or cancel it."));
        }
        return Optional.ofNullable(shelf)
                .orElseThrow(() -> new DataException(tr("Only a bridge in openHAB can read a history.")));
    }

    private synchronized Optional<Import> running() {
        return last().filter(one -> one.state() == Import.State.RUNNING && !closed);
    }

    private Import keep(Import changed) {
        job = changed;
        file.save(changed);
        return changed;
    }

    private void release() {
        Archive open = archive;
        archive = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
