/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.benchmark;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.openhab.binding.nilm.internal.cli.demo.SimulatedHouse;
import org.openhab.binding.nilm.internal.learn.Criterion;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.plug.PlugTrainer;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Stage;

/**
 * A library of any size and a day of mains in which all of it is used. The models are learnt from simulated houses, so
 * a third of them are programmes with many stages. Each further house is scaled, or its models would be twins.
 */
record Workload(Library library, double[] watts) {

    static final double START = 1_741_564_800;

    private static final List<String> KINDS =
            List.of("fridge", "kettle", "washing_machine", "microwave", "dishwasher", "toaster");
    private static final int TRAINING_DAYS = 7;

    static Workload ordinary(int appliances) {
        SimulatedHouse.Days training = house(appliances, 1, TRAINING_DAYS);
        Library library = PlugTrainer.train(training.mains(), training.plugs(), Criterion.BIC)
                .library();
        if (library.appliances().size() != appliances) {
            throw new IllegalStateException("only " + library.appliances().size() + " models were learnt");
        }
        return new Workload(library, house(appliances, 100, 2).mains().watts());
    }

    /** Steps as large as the library's own, as often as steps can be told apart, for ever. */
    Workload hostile() {
        Random random = new Random(1);
        List<Stage> stages = library.appliances().stream()
                .flatMap(appliance -> appliance.stages().stream())
                .toList();
        double[] steps = new double[watts.length];
        double level = 500;
        for (int i = 0; i < steps.length; i++) {
            double step = i % 2 == 0 ? stages.get(random.nextInt(stages.size())).watts() : 0;
            level += level > step && (level > 6000 || random.nextBoolean()) ? -step : step;
            steps[i] = level;
        }
        return new Workload(library, steps);
    }

    private static SimulatedHouse.Days house(int appliances, long seed, int days) {
        SimulatedHouse.Days first = new SimulatedHouse(seed).record(START, days);
        double[] mains = first.mains().watts().clone();
        first.plugs().values().forEach(plug -> Arrays.setAll(mains, i -> mains[i] - plug.watts()[i]));
        Map<String, Trace> plugs = new LinkedHashMap<>();
        for (int n = 0; n < appliances; n++) {
            int copy = n / KINDS.size();
            String kind = KINDS.get(n % KINDS.size());
            double scale = 1 + 0.06 * copy * (copy % 2 == 0 ? 1 : -1);
            double[] watts = Arrays.stream(new SimulatedHouse(seed + copy)
                            .record(START, days)
                            .plugs()
                            .get(kind)
                            .watts())
                    .map(power -> power * scale)
                    .toArray();
            Arrays.setAll(mains, i -> mains[i] + watts[i]);
            plugs.put(kind + "_" + (copy + 1), new Trace(first.mains().times(), watts));
        }
        return new SimulatedHouse.Days(new Trace(first.mains().times(), mains), plugs);
    }
}
