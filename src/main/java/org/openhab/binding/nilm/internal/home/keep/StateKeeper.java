/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.keep;

import static org.openhab.binding.nilm.internal.text.Texts.mark;
import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Clocks;
import org.openhab.binding.nilm.internal.home.energy.Counters;
import org.openhab.binding.nilm.internal.home.live.SavedState;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.StateFile;

/** Keeps the {@link SavedState} on disk, as often as is worth the wear on an SD card. One thread at a time. */
@NonNullByDefault
public final class StateKeeper {

    /** The most energy that a power cut can cost, against the wear of saving more often. */
    private static final double USUAL_SECONDS = 600;

    /** Events bring the next save forward only as far as this allows. */
    private static final double BYTES_A_DAY = 2.5e6;

    /** An empty file that is there while the household is open, and so after a kill. */
    public static final String OPEN_MARK = "open";

    /** A second copy of the counters, so that none falls when the state is damaged or lost. */
    private record Tally(Map<String, Counters.Counter> counters) {}

    private final Path folder;
    private final Problems problems;
    private final Clocks clocks;
    private final StateFile<SavedState> file;
    private final StateFile<Tally> tally;
    private double savedAt;
    private boolean killed;

    public StateKeeper(Path folder, Problems problems, Clocks clocks) {
        this.folder = folder;
        this.problems = problems;
        this.clocks = clocks;
        file = new StateFile<>(folder.resolve("state.jsonl.gz"), SavedState.class, problems);
        tally = new StateFile<>(folder.resolve("counters.jsonl"), Tally.class, problems);
        savedAt = clocks.monotonic();
    }

    /** Empty if the household has no past. Says what was lost since it last ran. */
    public Optional<SavedState> load() {
        // Version 1 was not packed, and had no totals.
        StateFile<SavedState> first = new StateFile<>(folder.resolve("state.jsonl"), SavedState.class, problems);
        boolean missing = !file.exists()
                && (Files.exists(folder.resolve("totals"))
                        || (!first.exists() && Files.exists(folder.resolve("days"))));
        Optional<SavedState> state = file.load().or(first::load);
        Optional<Tally> copy = tally.load();
        SavedState known = state.orElseGet(SavedState::empty);
        Map<String, Counters.Counter> counters = copy.map(Tally::counters)
                .filter(later -> shown(later) > shown(known.counters()))
                .orElse(known.counters());
        killed = Files.exists(folder.resolve(OPEN_MARK));
        if (missing) {
            problems.report(
                    "state",
                    copy.isPresent()
                            ? tr(
                                    "The file state.jsonl.gz is missing from {0}. The counters were taken from their copy, and runs in progress are lost.",
                                    folder)
                            : tr(
                                    "The file state.jsonl.gz is missing from {0}, so the counters have lost what they had counted. The bill is whole.",
                                    folder));
        }
        if (killed) {
            problems.news(
                    "killed",
                    tr(
                            "Not everything was saved before the last stop, as happens in a power cut. The counters may lack its last 10 minutes and the bill its last 30, or more if the disk was full."));
        }
        tally.save(new Tally(counters));
        mark(true);
        return state.isEmpty() && counters.isEmpty() && !missing ? Optional.empty() : Optional.of(known.with(counters));
    }

    /** Whether the household that ran before was not closed. */
    public boolean wasKilled() {
        return killed;
    }

    /** Whether to save now. After a yes, the time to the next one begins. */
    public boolean takeTurn(boolean eventful) {
        double affordable = 86_400 * (file.size() / BYTES_A_DAY);
        double now = clocks.monotonic();
        boolean due = now - savedAt >= (eventful ? Math.min(USUAL_SECONDS, affordable) : USUAL_SECONDS);
        savedAt = due ? now : savedAt;
        return due;
    }

    /** Returns whether both copies of the counters are on disk. */
    public boolean save(SavedState state) {
        mark(true);
        return file.save(state) && tally.save(new Tally(state.counters()));
    }

    /** Notes an orderly stop, after the last save. */
    public void close() {
        mark(false);
    }

    private void mark(boolean open) {
        Path mark = folder.resolve(OPEN_MARK);
        try {
            if (!open) {
                Files.deleteIfExists(mark);
            } else if (!Files.exists(mark)) {
                Files.createFile(mark);
            }
            problems.written(mark);
        } catch (IOException e) {
            problems.cannotWrite(mark, e);
        }
    }

    private static double shown(Map<String, Counters.Counter> counters) {
        return counters.values().stream().mapToDouble(Counters.Counter::shown).sum();
    }
}
