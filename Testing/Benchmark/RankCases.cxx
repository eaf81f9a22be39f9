// The benchmark starts itself under mpirun for these cases. Each rank is one DIY block.
#include "Inputs.h"

#include "Distributed/GlobalTree.h"
#include "Support/Pieces.h"
#include "Support/ThreadTeam.h"
#include "vtkReebGraphFilter.h"

#include <vtkExtentTranslator.h>
#include <vtkFloatArray.h>
#include <vtkMPI.h>
#include <vtkMPIController.h>
#include <vtkPointData.h>

#include <cmath>
#include <filesystem>
#include <sstream>

namespace bench
{
namespace
{

constexpr int Size = 256;

/// The slowest rank's time and the largest rank's memory. Prints the bytes that they sent.
Cost launch(int rankCount, int repetitions, const std::string& field, int branches)
{
  std::ostringstream command;
  command << "mpirun --allow-run-as-root --oversubscribe --mca btl self,vader";
#if OMPI_MAJOR_VERSION < 5
  // Open MPI 5 does not start if its launcher is limited to the loopback interface.
  command << " --mca oob_tcp_if_include lo";
#endif
  command << " -np " << rankCount << " " << std::filesystem::read_symlink("/proc/self/exe") << " "
          << RankFlag << " " << repetitions << " " << field << " " << branches;
  const std::vector<double> answer = numbersFrom(command.str(), 4);
  std::cout << "ranks/" << field << ", " << rankCount << " ranks, at most " << branches
            << " branches: " << answer[2] / 1e6 << " MB sent in all, " << answer[3] / 1e6
            << " MB by the busiest\n";
  return { answer[0], answer[1] };
}

void addRankCase(const std::string& field, int rankCount, int repetitions, int branches = 0)
{
  const std::string name =
    "ranks/" + field + "/" + std::to_string(rankCount) + (branches > 0 ? "-simplified" : "");
  addCase(name, image(2, waves(1, 1)), 1,
    [=](vtkDataSet*) { return launch(rankCount, repetitions, field, branches); });
}

std::array<int, 6> extentOf(int piece, int count)
{
  std::array<int, 6> whole = { 0, Size - 1, 0, Size - 1, 0, Size - 1 };
  std::array<int, 6> own{};
  vtkNew<vtkExtentTranslator>()->PieceToExtentThreadSafe(
    piece, count, 0, whole.data(), own.data(), vtkExtentTranslator::BLOCK_MODE, 0);
  return own;
}

/// A small machine cannot start hundreds of MPI ranks. These are threads, paired as DIY pairs its
/// blocks, and they send only what the core does.
Cost countOnThreads(vtkDataSet* data, int blockCount)
{
  using namespace fixtures;
  std::vector<Box> boxes;
  for (int block = 0; block < blockCount; ++block)
  {
    const std::array<int, 6> own = extentOf(block, blockCount);
    boxes.push_back({ { own[0], own[2], own[4] }, { own[1], own[3], own[5] } });
  }
  const float* values = vtkFloatArray::SafeDownCast(data->GetPointData()->GetScalars())->Begin();
  const auto work = [&](Team& team) {
    Monitor monitor;
    const Piece<float> piece = pieceOfGrid(team, boxes, Box::whole({ Size, Size, Size }), values);
    GlobalTree(piece.fieldPiece(), {}, monitor).analyze({}, monitor);
  };
  return measure([&] {
    const std::size_t bytes = ThreadTeam::run(blockCount, work);
    std::cout << "blocks/" << blockCount << ": " << static_cast<double>(bytes) / 1e6
              << " MB sent by the core\n";
  });
}

/// The smooth field, or the same with noise that is the same on every rank. The porous rock and the
/// ocean have gaps: a third of all points, or a sea floor that rises to some islands.
DataSet ownPiece(vtkMultiProcessController* ranks, const std::string& field)
{
  const auto own = extentOf(ranks->GetLocalProcessId(), ranks->GetNumberOfProcesses());
  const double noise = field == "noisy" ? 0.25 : 0;
  const auto isGap = [isPorous = field == "porous", isOcean = field == "ocean", rock = waves(8, 3)](
                       const Place& at) {
    return (isPorous && rock(at) > 1) || (isOcean && rock({ at[0], at[1], 0 }) > 4 * at[2] - 1);
  };
  return imagePart(Size, own, [&, smooth = waves(4, 1)](const Place& at) {
    const double scrambled = 43758.5 * std::sin(3301 * at[0] + 19937 * at[1] + 9689 * at[2]);
    return isGap(at) ? NAN : smooth(at) + noise * (scrambled - std::floor(scrambled));
  });
}

}

void addRankCases()
{
  addRankCase("smooth", 1, 7);
  addRankCase("smooth", 2, 7);
  addRankCase("smooth", 8, 1);
  addRankCase("smooth", 64, 1);
  for (const int count : { 8, 64, 512 })
  {
    addCase("blocks/" + std::to_string(count), image(Size, waves(4, 1)), 1,
      [count](vtkDataSet* data) { return countOnThreads(data, count); });
  }
  addRankCase("noisy", 8, 1);
  addRankCase("noisy", 8, 1, 100);
  for (const std::string field : { "periodic", "ocean", "porous" })
  {
    addRankCase(field, 1, 1);
    addRankCase(field, 8, 1);
    addRatio("ranks/" + field + "/8", "ranks/" + field + "/1", Quantity::Memory);
  }
  addRatio("ranks/smooth/1", "ranks/smooth/2");
  addRatio("ranks/smooth/8", "ranks/smooth/1", Quantity::Memory);
}

void runAsRank(int argc, char** argv)
{
  vtkNew<vtkMPIController> ranks;
  ranks->Initialize(&argc, &argv);
  const std::string field = argv[3];
  const DataSet piece = ownPiece(ranks, field);
  const bool isBox = field == "periodic";
  double sent = 0;
  const Cost own = medianOf(std::stoi(argv[2]), [&] {
    const auto tree = filterOn<vtkReebGraphFilter>(piece);
    tree->SetPeriodic(isBox || field == "ocean", isBox, isBox);
    tree->SetController(ranks);
    tree->SetNumberOfThreads(1);
    tree->SetMaximumBranches(std::stoi(argv[4]));
    ranks->Barrier();
    const Cost cost = measureUpdate(tree);
    sent = static_cast<double>(tree->GetNumberOfBytesSent());
    return cost;
  });
  const std::array<double, 3> figures = { own.seconds, own.bytes, sent };
  std::array<double, 3> largest{};
  double total = 0;
  ranks->Reduce(figures.data(), largest.data(), 3, vtkCommunicator::MAX_OP, 0);
  ranks->Reduce(&sent, &total, 1, vtkCommunicator::SUM_OP, 0);
  if (ranks->GetLocalProcessId() == 0)
  {
    std::cout << largest[0] << " " << largest[1] << " " << total << " " << largest[2] << "\n";
  }
  ranks->Finalize();
}

}
