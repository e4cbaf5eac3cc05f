// The parts of the table of functions, each in a file of its name.

#ifndef CLIENT_CLI_SCRIPT_FUNCTIONS_SUBJECTS_H_
#define CLIENT_CLI_SCRIPT_FUNCTIONS_SUBJECTS_H_

#include <vector>

#include "client/cli/script/functions/function.h"

namespace invcong::script {

std::vector<Function> ElementFunctions();
std::vector<Function> ElementPartFunctions();
std::vector<Function> SemigroupFunctions();
std::vector<Function> FamilyFunctions();
std::vector<Function> CollectionFunctions();
std::vector<Function> SweepFunctions();
std::vector<Function> IntegerFunctions();
std::vector<Function> CongruenceFunctions();
std::vector<Function> DerivedFunctions();
std::vector<Function> MapFunctions();
std::vector<Function> GreensFunctions();
std::vector<Function> PropertyFunctions();
std::vector<Function> PictureFunctions();

std::vector<NestedCall> NestedSemigroupCalls();

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_FUNCTIONS_SUBJECTS_H_
