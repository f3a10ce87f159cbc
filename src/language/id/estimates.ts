export const estimates = {
  "fit.collinear":
    "Data tidak dapat membedakan {names}: kombinasi lain hampir sama cocoknya. Tetapkan sebagian dari sumber lain, atau tambahkan deret data.",
  "fit.unseen": "Data tidak memberi informasi tentang {names} di dalam batasnya. Tetapkan nilainya dari sumber lain.",
  "fit.heldAtStated":
    'Data tidak menentukan {names}, sehingga kalibrasi mempertahankan nilai yang dinyatakan, bukan nilai pada atau di dekat batas. Berikan prior pada "uncertainty", dan gunakan --samples untuk membawa ketidakpastiannya ke dalam rencana.',
  "fit.heldAtMiddle":
    'Data tidak menentukan {names}, sehingga kalibrasi mengambil titik tengah kedua batas, bukan nilai pada atau di dekat salah satunya. Berikan prior pada "uncertainty", dan gunakan --samples untuk membawa ketidakpastiannya ke dalam rencana.',
  "fit.onBound": "{names} berakhir pada batas, sehingga nilainya ditentukan oleh batas itu, bukan oleh data.",
  "fit.oneStart":
    "Hanya satu titik awal yang mencapai hasil ini, sehingga mungkin ada yang lebih baik. Coba lebih banyak titik dengan --starts.",
  "fit.assumedError":
    'Nilai {names} terlalu sedikit untuk menunjukkan galatnya sendiri, sehingga diasumsikan {share, number, percent}. Berikan "low" dan "high".',
  "fit.failsTest": 'Kalibrasi tidak lolos uji "{name}": selisihnya sekitar {miss, number, percent2}.',
  "fit.failsRangedTest":
    'Kalibrasi tidak lolos uji "{name}": model berada di luar {outside, number} dari {count, number} rentangnya.',
  "fit.outsideRanges":
    'Kalibrasi tidak mengikuti "{name}": model berada di luar {outside, number} dari {count, number} rentangnya. Karena itu selangnya terlalu sempit.',
  "fit.autocorrelated":
    'Model tidak mengikuti bentuk "{name}": galatnya, sekitar {miss, number, percent2}, berautokorelasi. Karena itu selangnya terlalu sempit.',
  "fit.moreSeries": "Hal yang sama terjadi pada {count, number} deret lainnya.",
  "fit.waldIntervals":
    "Profil likelihood akan memakan waktu terlalu lama, sehingga selang untuk {names} diperoleh dari kelengkungan pada hasil terbaik. Selang itu kasar bila data kurang menentukan nilainya.",
  "fit.priorNotNarrowed":
    "Prior untuk {names} diperhitungkan dalam kalibrasi ini, tetapi fitted.yaml meneruskannya tanpa dipersempit. Gunakan --samples untuk meneruskan posteriornya.",
  "fit.heldUncertain":
    "Kalibrasi menahan {names} pada nilai yang dinyatakan, sehingga selangnya tidak mencakup ketidakpastian itu. Untuk memperhitungkannya, cantumkan pada fit.parameters.",
  "fit.setButFitted":
    '"{name}" dikalibrasi, sehingga menetapkannya tidak menahan nilainya. Untuk itu, keluarkan dari fit.parameters.',
  "prior.restsOn":
    "Distribusi {key} bergantung pada {names}, dan memakai nilainya yang dinyatakan: keduanya bervariasi secara terpisah. Untuk mengaitkannya, tulis {key} sebagai rumus dengan faktor yang tidak pasti.",

  "fitted.samplesDropped":
    'Tabel pada "samples" tidak berperan dalam kalibrasi, dan tidak disertakan dalam fitted.yaml.',
  "fitted.over": "fitted.yaml tidak menyertakan {names}, yang masanya telah berakhir pada {time, number, time}.",
  "fitted.cut":
    "Dalam fitted.yaml, rentang waktu {names} dimulai pada {time, number, time}, dan periodenya dihitung dari situ.",
  "fitted.carriedForward":
    "Ketidakpastian {names} adalah ketidakpastian keadaan awal pada {start, number, time}. {file} meneruskannya ke {time, number, time}, dan data tidak mempersempitnya. Agar dipersempit, kalibrasikan dengan --samples.",
  "fitted.drawsLeftOut":
    "{failed, number} dari {count, number} sampel tidak dapat dijalankan sampai t = {time, number, time}, dan tidak disertakan dalam {file}.",
  "fitted.otherStart":
    "Keadaan hasil kalibrasi berlaku untuk {time, number, time}, tetapi status quo memulainya pada {start, number, time}. Kalibrasikan ulang dengan --at {start, number, time}.",
  "fitted.replaced":
    "Status quo mengganti {names}, yang telah ditetapkan oleh kalibrasi. Kecocokan kalibrasi dengan data tidak berlaku untuk nilai yang baru.",
  "fitted.departs":
    'Status quo menyimpang dari kalibrasi: pada {time, number, time} nilai "{name}" adalah {value, number, spoken}, sedangkan model terkalibrasi memberi {fitted, number, spoken}. Setiap rencana dibandingkan dengan status quo ini, jadi pastikan perbedaan itu memang dimaksudkan.',

  "posterior.oneStart":
    "Semua rantai berawal dari satu hasil kalibrasi, sehingga akan sepakat meskipun melewatkan hasil lain. Coba lebih banyak titik awal dengan --starts.",
  "posterior.slow":
    "Rantai bercampur dengan lambat untuk {names}: R-hat mencapai {rhat, number, figure3} dan ukuran sampel efektif hanya {ess, number}, padahal yang dikehendaki {wantedRhat, number} dan {wantedEss, number}. Ujung-ujung selangnya masih kasar.",
  "posterior.unmixed":
    "Rantai belum bercampur untuk {names}: R-hat mencapai {rhat, number, figure3} dan ukuran sampel efektif hanya {ess, number}, padahal yang dikehendaki {wantedRhat, number} dan {wantedEss, number}. Posterior ini tidak boleh dipakai, dan tabel sampel tidak ditulis. {verdict, select, apart {Rantai menetap pada nilai-nilai berbeda yang semuanya cocok dengan data. Persempit batasnya ke nilai yang Anda yakini.} other {Tetapkan parameter yang tidak dapat dibedakan oleh data, kalibrasikan kombinasinya sebagai satu parameter, atau persempit batas atau priornya.}}",

  "takeoff.cumulative":
    "Jumlah kumulatif tetap naik meskipun insidensi mendatar, sehingga laju pertumbuhan dan R0 menjadi terlalu tinggi dan selangnya terlalu sempit. Pilihan bawaan, yaitu insidensi, tidak demikian.",
  "takeoff.unreachable":
    "Bila nilainya kosong, tidak ada {parameter} yang menghasilkan laju itu: kasus turun lebih cepat daripada yang dimungkinkan model, bahkan tanpa penularan.",
  "takeoff.susceptible":
    "Metode ini mengasumsikan wabah pada populasi yang hampir seluruhnya masih rentan. Di wilayah yang sudah lama endemik TB, R0 menjadi terlalu rendah; sebaiknya kalibrasikan modelnya.",
  "takeoff.setButEstimated": '"{name}" adalah besaran yang diestimasi, sehingga menetapkannya tidak berpengaruh.',
  "takeoff.plainTimes": "Waktu dalam tabel berupa angka biasa, sehingga dianggap dalam {units}, yaitu satuan model.",

  "fitPage.title": "Kalibrasi: {name}",
  "fitPage.fit": "Hasil kalibrasi",
  "fitPage.posterior": "Distribusi posterior",
  "fitPage.method": "Asumsi dan metode",
  "fitPage.otherParameters": "Parameter lain",
  "fitPage.search":
    "Estimasi memaksimumkan likelihood, dikalikan prior bila ada, di dalam batas. Estimasi dicari dengan metode Levenberg-Marquardt dari beberapa titik awal acak. Deret yang memiliki rentang mengambil galatnya dari rentang itu. Deret lain memiliki jenis galatnya sendiri (relatif, cacah, atau mutlak, mana yang paling mungkin kecuali dinyatakan), yang besarnya diestimasi. Cacahan kecil berdistribusi Poisson atau, bila lebih menyebar, binomial negatif.",
  "fitPage.profile": "Selang yang dilaporkan adalah selang profil likelihood 95%, dipotong pada batas.",
  "fitPage.sampling":
    'Sampel posterior diambil dengan Monte Carlo Hamiltonian dalam {chains, number} rantai, masing-masing {iterations, number} langkah setelah pemanasan, dengan benih acak {seed, number, time}. Sebuah emulator mengarahkan setiap langkah, dan simulasi model menerima atau menolaknya. Prior suatu parameter adalah keterangannya pada "uncertainty", atau seragam, di dalam batasnya; besar galat yang tidak diketahui diintegralkan. Estimasinya adalah modus posterior atau, bila modus itu berada di ekor, sampel yang terdekat dengan rata-rata. Selang mencakup 95% bagian tengah.',
  "fitPage.assumed":
    "Selang itu mengasumsikan bahwa model benar dan galat saling bebas, serta tidak mencakup parameter yang ditahan tetap.",
  "fitPage.r0Method":
    "Bilangan reproduksi dasar R0 diperoleh dari matriks generasi berikutnya, dengan deret waktu pada nilainya saat {start, number, time} dan kendali tetap pada tingkat terakhirnya.",
  "fitPage.unmixed":
    "Rantai belum bercampur, sehingga tidak ada posterior yang dapat dipakai: yang berikut ini hanyalah hasil kalibrasi terbaik.",
  "fitPage.poor": "Kecocokannya buruk: selisihnya sekitar {miss, number, percent2}.",
  "fitPage.summary":
    "Dengan {parameters, number} parameter yang dikalibrasi pada {values, number} nilai, selisih terbesarnya {miss, number, percent}; {agreeing, number} dari {tried, number} titik awal mencapai hasil ini.",
  "fitPage.summaryOfCounts":
    "{parameters, number} parameter dikalibrasi pada {values, number} nilai; {agreeing, number} dari {tried, number} titik awal mencapai hasil ini.",
  "fitPage.r0": "R0 pada waktu awal, {start, number, time}, adalah {value, number, figure4}.",
  "fitPage.r0Interval":
    "R0 pada waktu awal, {start, number, time}, adalah {value, number, figure4} (selang 95% {low, number, figure4} sampai {high, number, figure4}).",
  "fitPage.testValue":
    'Pada uji "{name}" model memberi {model, number, figure3}, sedangkan datanya {datum, number, figure3}.',
  "fitPage.testRange":
    'Pada uji "{name}" model memberi {model, number, figure3}, sedangkan datanya {datum, number, figure3} ({low, number, figure3} sampai {high, number, figure3}).',
  "fitPage.testWithin": 'Pada uji "{name}" model berada di dalam {within, number} dari {count, number} rentang.',
  "fitPage.testMiss": 'Pada uji "{name}" selisih terbesarnya {miss, number, percent2}.',
  "fitPage.mixed":
    "Rantai-rantai sepakat: R-hat paling tinggi {rhat, number, figure4}, dan ukuran sampel efektif paling sedikit {ess, number}.",
  "fitPage.restart":
    "fitted.yaml dimulai dari keadaan hasil kalibrasi pada {time, number, time}{samples, plural, =0 {} other {, dan merujuk ke # sampel yang masing-masing memiliki keadaannya sendiri}}.",
  "fitPage.estimates": "Estimasi",
  "fitPage.parameter": "Parameter",
  "fitPage.estimate": "Estimasi",
  "fitPage.from": "95% dari",
  "fitPage.to": "95% sampai",
  "fitPage.ess": "Sampel efektif",
  "fitPage.aTest": "{name} (uji)",
  "fitPage.series": "Deret data",
  "fitPage.values": "Banyak nilai",
  "fitPage.theirSum": "Jumlahnya",
  "fitPage.noise": "Jenis galat",
  "fitPage.noiseKind": "{noise, select, relative {relatif} count {cacah} absolute {mutlak} other {rentang}}",
  "fitPage.negativeBinomial": "binomial negatif, α = {overdispersion, number, figure2}",
  "fitPage.withinRange": "Model di dalam rentang",
  "fitPage.source": "Sumber",
  "fitPage.errors": "Galat kalibrasi",
  "fitPage.largestMiss": "Selisih terbesar (%)",
  "fitPage.errorsNote":
    "Akar rata-rata kuadrat galat (RMSE) dan rata-rata galat mutlak (MAE) dinyatakan dalam satuan data. Rata-rata persentase galat mutlak (MAPE) tidak menyertakan data yang bernilai nol.",
  "fitPage.data": "Data",
  "fitPage.dataFrom": "Data dari",
  "fitPage.dataTo": "Data sampai",
  "fitPage.model": "Model",
  "fitPage.posteriorMean": "Rata-rata posterior",
  "fitPage.dataAndModel": "Data dan model",
  "fitPage.everyValue": "Semua nilai",
  "fitPage.posteriorBand": "Rata-rata posterior dan 95% tengah",
  "fitPage.dataKeptOut": "Data uji",
  "fitPage.dataRange": "Rentang 95% data",
  "fitPage.totalOver": "Jumlah selama {over, number, figure4} {unit}",
  "fitPage.value": "Nilai",
  "fitPage.members": "{name}: {count, number} anggota",
  "fitPage.equality": "Model sama dengan data",
  "fitPage.modelAgainstData": "Model dibandingkan dengan data",
  "fitPage.totalsCaption": "Jumlah selama suatu periode digambar pada awal periode itu.",
  "fitPage.bandCaption":
    "Pita menunjukkan ketidakpastian nilai model; data menyebar di luarnya karena galatnya sendiri.",
  "fitPage.testCaption": "Data uji tidak disertakan dalam kalibrasi.",
  "fitPage.residual": "Sisaan",
  "fitPage.residuals": "Sisaan",
  "fitPage.residualAxis": "Model dikurangi data (% dari data)",
  "fitPage.residualsCaption": "Sisaan seharusnya menyebar di sekitar nol tanpa pola.",
  "fitPage.oneMember": "Deret satu anggota",
  "fitPage.inputs": "Masukan yang dibiarkan berubah terhadap waktu",
  "fitPage.inputsCaption": "Tingkat atau waktunya termasuk parameter yang dikalibrasi.",

  "posteriorPage.chains": "Rantai Markov",
  "posteriorPage.asWide": "{name}: lebarnya {narrowing, number, percent2}",
  "posteriorPage.density": "Kepadatan",
  "posteriorPage.posterior": "Posterior",
  "posteriorPage.prior": "Prior",
  "posteriorPage.densities": "Prior dibandingkan dengan posterior",
  "posteriorPage.densitiesCaption":
    "Setiap judul membandingkan lebar 95% tengah posterior dengan lebar priornya. Bila mendekati 100%, data hanya sedikit memberi informasi dan nilainya ditentukan oleh prior.",
  "posteriorPage.first": "Ini adalah {shown, number} yang pertama dari {count, number}.",
  "posteriorPage.correlations": "Korelasi dalam posterior",
  "posteriorPage.correlationsCaption":
    "Bila mendekati 1 atau −1, data lebih menentukan kombinasi keduanya daripada masing-masing. Tabel sampel mempertahankan keterkaitan itu.",
  "posteriorPage.mostCorrelated": "Ini adalah {count, number} parameter dengan korelasi terkuat.",
  "posteriorPage.correlation": "Korelasi",
  "posteriorPage.pair": "Korelasi {r}",
  "posteriorPage.draws": "Sampel",
  "posteriorPage.pairs": "Pasangan dengan korelasi terkuat",
  "posteriorPage.pairsCaption": "{count, number} sampel dari posterior.",
  "posteriorPage.iteration": "Iterasi",
  "posteriorPage.chain": "Rantai {number, number}",
  "posteriorPage.traces": "Rantai untuk parameter yang paling lambat bercampur",
  "posteriorPage.tracesCaption": "Rantai yang telah bercampur menjelajahi daerah yang sama berulang kali.",

  "takeoffPage.title": "Laju pertumbuhan awal: {name}",
  "takeoffPage.method":
    "Laju pertumbuhan wabah kecil adalah nilai eigen dominan F - V pada titik kesetimbangan bebas penyakit. {parameter} dipilih agar nilai itu sama dengan laju yang teramati, dan bilangan reproduksi dasar R0 diperoleh dari matriks generasi berikutnya. Secara bawaan, laju dicocokkan pada insidensi, yaitu kasus baru setiap periode. Jumlah kumulatif (--cumulative) tetap naik meskipun insidensi mendatar, sehingga melebih-lebihkannya.",
  "takeoffPage.r0":
    "{found, select, none {tidak ada R0 dalam model ini} one {R0 = {least, number, figure4}} other {R0 dari {least, number, figure4} sampai {most, number, figure4}}}",
  "takeoffPage.fittedRate":
    "{basis, select, incidence {Insidensi} other {Jumlah kumulatif}} berubah dengan laju {value, number, figure4} per {unit} (selang 95% {low, number, figure4} sampai {high, number, figure4}), sehingga {r0}.",
  "takeoffPage.givenRate": "Pada laju {value, number, figure4} per {unit}, {r0}.",
  "takeoffPage.table": "R0 dan {parameter} dari laju pertumbuhan",
  "takeoffPage.since": "{units} sejak {origin}",
  "takeoffPage.curve": "Kurva eksponensial dengan pita 95%",
  "takeoffPage.growth": "Pertumbuhan deret kasus",
  "takeoffPage.growthCaption":
    "{basis, select, incidence {Dicocokkan pada kasus baru setiap periode.} other {Dicocokkan pada jumlah kumulatif.}}",
  "takeoffPage.cases": "{basis, select, incidence {Kasus baru setiap periode} other {Kasus kumulatif}}",

  "fitPage.time": "Waktu",

  "fitted.delay":
    'Tundaan memerlukan masa lalu model, sehingga fitted.yaml dimulai pada {start, number, time}, sama seperti kalibrasi. Berikan "from" pada kendali suatu rencana, agar kendali itu dimulai setelah data berakhir.',
  "fit.delayError":
    "Hampiran tundaan menggeser suatu deret hasil kalibrasi sebesar {error, number, percent2}. Tetapkan solver.delayPoints menjadi {points, number}, lalu kalibrasikan ulang.",
};
