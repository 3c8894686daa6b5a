// The parts of standard JavaScript that Node 20 lacks. Each is added only where it is missing.
import "npm:core-js@3.52.0/actual/array/from-async.js";
import "npm:core-js@3.52.0/actual/array-buffer/index.js";
import "npm:core-js@3.52.0/actual/async-disposable-stack/index.js";
import "npm:core-js@3.52.0/actual/data-view/get-float16.js";
import "npm:core-js@3.52.0/actual/data-view/set-float16.js";
import "npm:core-js@3.52.0/actual/disposable-stack/index.js";
import "npm:core-js@3.52.0/actual/iterator/index.js";
import "npm:core-js@3.52.0/actual/map/index.js";
import "npm:core-js@3.52.0/actual/math/f16round.js";
import "npm:core-js@3.52.0/actual/object/group-by.js";
import "npm:core-js@3.52.0/actual/promise/try.js";
import "npm:core-js@3.52.0/actual/promise/with-resolvers.js";
import "npm:core-js@3.52.0/actual/regexp/escape.js";
import "npm:core-js@3.52.0/actual/set/index.js";
import "npm:core-js@3.52.0/actual/typed-array/from-base64.js";
import "npm:core-js@3.52.0/actual/url/parse.js";
