import type { Line } from '../measure/report.ts';
import { alternate, median } from '../measure/samples.ts';
import { Deployment } from '../stage/deployment.ts';
import type { Stage } from '../stage/stage.ts';

export async function start(stage: Stage): Promise<Line[]> {
  await using deployment = await Deployment.create(stage);
  const serve = async (): Promise<number> => {
    const began = performance.now();
    await using service = await deployment.serve();
    return performance.now() - began;
  };
  // The first start on a database also makes its keys.
  await serve();
  const times = await alternate(stage.sizes.starts, { serve });

  return [
    {
      work: 'from the start of `serve` until it is ready',
      figure: { value: median(times.serve), unit: 'ms' },
    },
  ];
}
