const { default: Sequencer } = require('@jest/test-sequencer');

const LONG = /(console.(orders|month|close|dispute|complaint)|workers|casebooks|crashes|serve|demo|simulation)\.spec/;

/** Before jest has timed the files it goes by their size, and these short ones would be left to run alone at the end. */
module.exports = class extends Sequencer {
  async sort(tests) {
    const isLong = ({ path }) => Number(LONG.test(path));
    return (await super.sort(tests)).toSorted((one, other) => isLong(other) - isLong(one));
  }
};
