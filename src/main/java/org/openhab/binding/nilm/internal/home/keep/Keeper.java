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

import java.nio.file.Path;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.live.LiveHouse;
import org.openhab.binding.nilm.internal.home.live.SavedState;
import org.openhab.binding.nilm.internal.home.live.Stores;

/** Decides when a household's files are saved, and has only one thread save at a time. Thread-safe. */
@NonNullByDefault
public final class Keeper {
    /** A save rewrites whole files, so history is saved less often than the state; in a replay, only to free memory. */
    private static final double HISTORY_SECONDS = 1800;

    private static final double TEMPORARY_HISTORY_SECONDS = 12 * 3600;

    private static final double NEWS_SECONDS = 6 * 3600;

    private final Setup setup;
    private final LiveHouse house;
    private final StateKeeper state;
    private final Stores stores;
    private double historySavedAt;
    private double newsAgedAt;

    public Keeper(Setup setup, LiveHouse house, StateKeeper state, Stores stores) {
        this.setup = setup;
        this.house = house;
        this.state = state;
        this.stores = stores;
        historySavedAt = setup.clocks().monotonic();
        newsAgedAt = historySavedAt;
    }

    /** @param inLesson a lesson is to survive a power cut, and is nothing without its readings */
    public synchronized void saveWhatIsDue(boolean inLesson) {
        if (house.isClosed()) {
            return;
        }
        if (state.takeTurn(house.isEventful())) {
            saveState();
        }
        if (setup.clocks().monotonic() - newsAgedAt >= NEWS_SECONDS) {
            newsAgedAt = setup.clocks().monotonic();
            stores.problems().forgetOldNews();
        }
        double interval = setup.lasting() ? HISTORY_SECONDS : TEMPORARY_HISTORY_SECONDS;
        if (setup.clocks().monotonic() - historySavedAt >= interval) {
            saveHistory();
        } else if (inLesson) {
            stores.recent().save();
        }
    }

    /** Saves the history now. Returns false if the household has closed, as another may have taken over the files. */
    public synchronized boolean saveHistoryIfOpen() {
        if (!house.isClosed()) {
            saveHistory();
        }
        return !house.isClosed();
    }

    /** Saves all of it now, and returns the folder. */
    public synchronized Path saveAll() {
        if (!house.isClosed()) {
            saveState();
            saveHistory();
        }
        return setup.folder();
    }

    /** Closes the household, and saves all of it. */
    public synchronized void close() {
        if (house.close()) {
            boolean saved = saveState();
            saveHistory();
            stores.bill().close();
            if (saved && !stores.problems().isUnsaved()) {
                state.close();
            }
        }
    }

    private boolean saveState() {
        if (!setup.lasting()) {
            house.show(house.counters());
            return false;
        }
        SavedState captured = house.capture();
        boolean saved = state.save(captured);
        if (saved) {
            house.show(captured.counters());
        }
        return saved;
    }

    private void saveHistory() {
        historySavedAt = setup.clocks().monotonic();
        stores.save();
    }
}
