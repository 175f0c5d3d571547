/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.house;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.Scene;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.bank.Beliefs;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.starter.Starters;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/** What must hold for any signal, however hostile. */
class FilterBankPropertiesTest {
    private static final int READINGS = 2500;

    /** The estimates are cut to fit under the mains, so this asks the beliefs behind them. */
    @Property(tries = 15, seed = "4")
    void noLargeLoadIsBelievedOnceTheMainsHasNoRoomForIt(@ForAll long seed) throws LearningException {
        Trace signal = hostile(seed);
        Library library = everyStarter();
        List<Estimate> estimates = new ArrayList<>();
        FilterBank bank = new FilterBank(library, Settings.DEFAULT, estimates::add, null);
        feed(bank, signal, READINGS);
        double lowest = Math.min(5, DoubleStream.of(signal.watts()).min().orElseThrow());
        for (int i = 1; i <= 90; i++) {
            bank.accept(signal.times()[READINGS - 1] + 10 * i, lowest < 0 ? lowest : 5, Double.NaN);
        }
        Estimate last = estimates.get(estimates.size() - 1);
        for (int i = 0; i < last.stages().length; i++) {
            Appliance model = library.appliances().get(i);
            assertTrue(model.stages().get(last.stages()[i]).watts() < 500, model.name());
        }
    }

    @Property(tries = 25, seed = "1")
    void everyReadingGetsAFiniteEstimateThatAddsUp(@ForAll long seed) throws LearningException {
        Trace signal = hostile(seed);
        List<Estimate> estimates = new ArrayList<>();
        FilterBank bank = new FilterBank(everyStarter(), Settings.DEFAULT, estimates::add, estimates::add);
        feed(bank, signal, READINGS);
        assertEquals(2 * READINGS, estimates.size());
        boolean exports = DoubleStream.of(signal.watts()).anyMatch(watts -> watts < 0);
        for (Estimate estimate : estimates) {
            assertEquals(estimate.mains(), DoubleStream.of(estimate.watts()).sum() + estimate.other(), 1e-4);
            assertTrue(DoubleStream.of(estimate.watts()).allMatch(watts -> watts >= 0));
            assertTrue(DoubleStream.of(estimate.probability()).allMatch(chance -> chance >= 0 && chance <= 1));
            assertTrue(exports || estimate.blind() || estimate.other() > -1e-6);
        }
    }

    @Property(tries = 25, seed = "2")
    void laterReadingsChangeNothingOlderThanTheLag(@ForAll long seed, @ForAll @IntRange(max = 30) int lag)
            throws LearningException {
        Trace signal = hostile(seed);
        int cut = 1 + new Random(seed).nextInt(READINGS - 1);
        List<Estimate> whole = new ArrayList<>();
        List<Estimate> part = new ArrayList<>();
        feed(new FilterBank(everyStarter(), Settings.DEFAULT.withLag(lag), whole::add, null), signal, READINGS);
        feed(new FilterBank(everyStarter(), Settings.DEFAULT.withLag(lag), part::add, null), signal, cut);
        for (int i = 0; i < cut && signal.times()[i] + lag < signal.times()[cut]; i++) {
            assertArrayEquals(whole.get(i).watts(), part.get(i).watts());
        }
    }

    @Property(tries = 15, seed = "3")
    void theStateStaysSmallAndFinite(@ForAll long seed) throws LearningException {
        Trace signal = hostile(seed);
        FilterBank bank = new FilterBank(everyStarter(), Settings.DEFAULT, estimate -> {}, null);
        feed(bank, signal, READINGS);
        EngineState state = bank.save();
        assertTrue(state.beliefs().values().stream().allMatch(beliefs -> beliefs.size() <= Beliefs.CAPACITY));
        // Gson refuses NaN and infinity.
        assertTrue(new Gson().toJson(state).length() < 200_000);
    }

    private static Library everyStarter() throws LearningException {
        Library library = Library.EMPTY;
        for (String kind : Starters.kinds()) {
            library = library.with(Starters.model(kind, 230));
        }
        return library;
    }

    private static void feed(FilterBank bank, Trace signal, int count) {
        for (int i = 0; i < count; i++) {
            bank.accept(signal.times()[i], signal.watts()[i], Double.NaN);
        }
        bank.flush();
    }

    /** Steps of every size at uneven times, with repeated times, gaps, spikes and sometimes export. */
    private static Trace hostile(long seed) {
        Random random = new Random(seed);
        double interval = Math.exp(6 * random.nextDouble() - 2);
        double restlessness = random.nextDouble();
        double offset = random.nextInt(3) == 0 ? -2000 : 0;
        Trace signal = new Trace(new double[READINGS], new double[READINGS]);
        double time = Scene.START;
        double level = 200;
        for (int i = 0; i < READINGS; i++) {
            time += random.nextInt(400) == 0 ? Math.exp(16 * random.nextDouble()) : interval * random.nextInt(3);
            level = random.nextDouble() < restlessness * restlessness ? Math.exp(9.5 * random.nextDouble()) - 1 : level;
            signal.times()[i] = time;
            signal.watts()[i] = random.nextInt(300) == 0 ? 1e9 : level + offset;
        }
        return signal;
    }
}
