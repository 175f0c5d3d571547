/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.Run;
import org.openhab.binding.nilm.internal.engine.RunCutter;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.house.FilterBank;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/** What a library makes of a recording of the mains, live and in hindsight. */
@NonNullByDefault
public final class Playback {
    private final Library library;
    private final Trace mains;
    private final Recorder live;
    private final Recorder settled;

    /** Each appliance's watts and probability, reading by reading. */
    private static final class Recorder implements Consumer<Estimate> {
        final float[][] watts;
        final float[][] probability;
        int row;

        Recorder(int appliances, int readings) {
            watts = new float[appliances][readings];
            probability = new float[appliances][readings];
        }

        @Override
        public void accept(Estimate estimate) {
            for (int i = 0; i < watts.length; i++) {
                watts[i][row] = (float) estimate.watts()[i];
                probability[i][row] = (float) estimate.probability()[i];
            }
            row++;
        }
    }

    private Playback(Library library, Trace mains) {
        this.library = library;
        this.mains = mains;
        live = new Recorder(library.appliances().size(), mains.size());
        settled = new Recorder(library.appliances().size(), mains.size());
    }

    public static Playback of(Library library, Trace mains) {
        Playback played = new Playback(library, mains);
        mains.playInto(new FilterBank(library, Settings.DEFAULT, played.live, played.settled));
        return played;
    }

    /** An appliance's watts at each reading, as they were shown at the time. */
    public double[] live(Appliance appliance) {
        return widened(live.watts[placeOf(appliance)]);
    }

    /** The same in hindsight. */
    public double[] settled(Appliance appliance) {
        return widened(settled.watts[placeOf(appliance)]);
    }

    /** An appliance's runs in hindsight. */
    public List<Run> runs(Appliance appliance) {
        int place = placeOf(appliance);
        List<Run> runs = new ArrayList<>();
        RunCutter cutter = new RunCutter(appliance.rule(), runs::add);
        for (int i = 0; i < mains.size(); i++) {
            cutter.accept(mains.times()[i], settled.watts[place][i], settled.probability[place][i]);
        }
        cutter.flush();
        return runs;
    }

    private int placeOf(Appliance appliance) {
        return library.appliances().indexOf(library.byId(appliance.id()).orElseThrow());
    }

    private static double[] widened(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }
}
